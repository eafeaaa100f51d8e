package sgrapp.flink;

import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.metrics.Counter;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.runtime.watermarkstatus.WatermarkStatus;

import java.util.List;

/**
 * Samples one shard of the edges, and sends the sample to {@link MergeShards} as each step ends.
 *
 * <p>The counter never holds a record that is later than the open step, which is the first that the
 * watermark has not reached. Inserts commute, so those of the open step go straight in. Deletes do
 * not, so a stream that has them is {@code ordered}: each record waits for the watermark.
 */
final class CountShard extends AbstractStreamOperator<CountShard.Sample>
        implements OneInputStreamOperator<EdgeRecord, CountShard.Sample> {
    private static final long serialVersionUID = 1;
    private static final int BATCH_RECORDS = 4096;

    private final Sampling sampling;
    private final long step;
    private final boolean ordered;

    private transient int shard;
    private transient int shards;
    private transient BatchingCounter counter;
    private transient WaitingRecords waiting;
    private transient long watermark;
    private transient long openStepEnd;
    private transient boolean changed;

    /** The merging task saves nothing, so after a restore it needs even an unchanged sample. */
    private transient boolean owesSample;

    private transient ListState<ShardState> states;
    private transient Counter lateRecords;
    private transient volatile long nativeBytes;

    CountShard(Sampling sampling, long step, boolean ordered) {
        this.sampling = sampling;
        this.step = step;
        this.ordered = ordered;
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        shard = getRuntimeContext().getTaskInfo().getIndexOfThisSubtask();
        shards = getRuntimeContext().getTaskInfo().getNumberOfParallelSubtasks();
        counter = new BatchingCounter(sampling.newCounter(), BATCH_RECORDS);
        waiting = new WaitingRecords(ordered);
        // A union, because at another parallelism any old task may hold edges of this shard.
        states =
                context.getOperatorStateStore()
                        .getUnionListState(
                                new ListStateDescriptor<>("shards", ShardStateSerializer.INSTANCE));
        restoreClock(states.get());
        for (ShardState old : states.get()) {
            restore(old);
        }
        states.clear();
    }

    private void restoreClock(Iterable<ShardState> olds) {
        long latest = Long.MIN_VALUE;
        for (ShardState old : olds) {
            latest = Math.max(latest, old.watermark);
        }
        // A job that was drained ended its clock. Resumed, it starts a new one.
        setClock(latest == Long.MAX_VALUE ? Long.MIN_VALUE : latest);
    }

    private void restore(ShardState old) {
        // Idle sources can leave a task behind the others, with a step that was never reported.
        boolean behind = old.watermark < watermark && stepEnd(old.watermark + 1) < openStepEnd;
        changed |= old.changed || behind;
        owesSample = true;
        if (old.shards != shards) {
            // Each old state is cut down before it is merged. Merging first would thin the sample
            // to one task's budget, and a delete would then leave it needlessly sparse.
            sampling.mergeShard(counter.flushed(), old.counter, shard, shards);
            old.waiting.stream()
                    .filter(record -> record.shard(shards) == shard)
                    .forEach(this::admit);
        } else if (old.shard == shard) {
            sampling.merge(counter.flushed(), old.counter);
            old.waiting.forEach(this::admit);
        }
    }

    @Override
    public void open() {
        lateRecords = getMetricGroup().counter("numLateRecords");
        getMetricGroup().gauge("numWaitingRecords", waiting::size);
        getMetricGroup().gauge("nativeBytes", () -> nativeBytes);
    }

    @Override
    public void processElement(StreamRecord<EdgeRecord> element) {
        if (element.getValue().time <= watermark) {
            lateRecords.inc();
        }
        admit(element.getValue());
    }

    private void admit(EdgeRecord record) {
        if (record.time <= horizon()) {
            take(record);
        } else {
            waiting.add(ordered ? record.time : stepEnd(record.time), record);
        }
    }

    /** The latest time that the counter may take. */
    private long horizon() {
        return ordered ? watermark : openStepEnd;
    }

    private void take(EdgeRecord record) {
        counter.add(record.left, record.right, record.delete);
        changed = true;
    }

    @Override
    public void processWatermark(Watermark mark) throws Exception {
        long time = mark.getTimestamp();
        while (watermark < time) {
            if (openStepEnd > time) {
                setClock(time);
            } else {
                endStep();
                // Straight to the next step that has a record, so that a jump costs nothing.
                setClock(waiting.size() == 0 ? time : Math.min(time, waiting.nextDue() - 1));
            }
        }
        waiting.release(horizon(), this::take);
        super.processWatermark(mark);
    }

    private void setClock(long time) {
        watermark = time;
        openStepEnd = time == Long.MAX_VALUE ? time : stepEnd(time + 1);
    }

    private void endStep() {
        waiting.release(openStepEnd, this::take);
        if (changed || owesSample) {
            output.collect(new StreamRecord<>(new Sample(shard, changed, save()), openStepEnd));
            // Now, so that samples do not pile up downstream while one watermark ends many steps.
            output.emitWatermark(new Watermark(openStepEnd));
            changed = false;
            owesSample = false;
        }
    }

    /** The first multiple of the step from {@code time} on, kept within a long. */
    private long stepEnd(long time) {
        long rest = (step - Math.floorMod(time, step)) % step;
        return time > Long.MAX_VALUE - rest ? Long.MAX_VALUE : time + rest;
    }

    private byte[] save() {
        nativeBytes = counter.flushed().info().memoryBytes();
        return counter.flushed().save();
    }

    /** A shard is never idle, or a step could be reported without it when records come again. */
    @Override
    public void processWatermarkStatus(WatermarkStatus status) {}

    /** Nothing goes unreported, even if the last watermark came too early or never came. */
    @Override
    public void finish() throws Exception {
        processWatermark(Watermark.MAX_WATERMARK);
        endStep();
    }

    @Override
    public void snapshotState(StateSnapshotContext context) throws Exception {
        states.update(
                List.of(
                        new ShardState(
                                shard, shards, watermark, changed, save(), waiting.toList())));
    }

    @Override
    public void close() throws Exception {
        if (counter != null) {
            counter.close();
        }
        super.close();
    }

    /** A shard's saved counter at the end of a step, which is its timestamp. A Flink POJO. */
    public static final class Sample {
        public int shard;
        public boolean changed;
        public byte[] counter;

        public Sample() {}

        Sample(int shard, boolean changed, byte[] counter) {
            this.shard = shard;
            this.changed = changed;
            this.counter = counter;
        }
    }
}
