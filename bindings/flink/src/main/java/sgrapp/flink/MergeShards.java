package sgrapp.flink;

import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

import sgrapp.Counter;
import sgrapp.flink.CountShard.Sample;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Reports a step once every {@link CountShard} has passed its end, from the latest sample of each.
 *
 * <p>It saves nothing. The shards see the same watermarks before a checkpoint's barrier, so no step
 * is then half ended, and after a restore they send their samples again.
 */
final class MergeShards extends AbstractStreamOperator<ButterflyReport>
        implements OneInputStreamOperator<Sample, ButterflyReport> {
    private static final long serialVersionUID = 1;

    private final Sampling sampling;
    private transient TreeMap<Long, List<Sample>> byStepEnd;
    private transient Map<Integer, byte[]> latest;

    MergeShards(Sampling sampling) {
        this.sampling = sampling;
    }

    @Override
    public void open() {
        byStepEnd = new TreeMap<>();
        latest = new HashMap<>();
    }

    @Override
    public void processElement(StreamRecord<Sample> sample) {
        byStepEnd
                .computeIfAbsent(sample.getTimestamp(), end -> new ArrayList<>())
                .add(sample.getValue());
    }

    @Override
    public void processWatermark(Watermark mark) throws Exception {
        while (!byStepEnd.isEmpty() && byStepEnd.firstKey() <= mark.getTimestamp()) {
            long end = byStepEnd.firstKey();
            boolean changed = false;
            for (Sample sample : byStepEnd.remove(end)) {
                latest.put(sample.shard, sample.counter);
                changed |= sample.changed;
            }
            if (changed) {
                output.collect(new StreamRecord<>(report(end), end));
            }
        }
        super.processWatermark(mark);
    }

    @Override
    public void finish() throws Exception {
        processWatermark(Watermark.MAX_WATERMARK);
    }

    private ButterflyReport report(long end) {
        try (Counter whole = sampling.newCounter()) {
            latest.values().forEach(state -> sampling.merge(whole, state));
            return new ButterflyReport(end, whole.query());
        }
    }
}
