package sgrapp.flink;

import org.apache.flink.api.common.functions.FilterFunction;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.java.functions.KeySelector;
import org.apache.flink.metrics.Counter;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.util.Collector;

/** Turns a job's elements into records, and skips those with a null id. */
final class ReadRecords<T> extends ProcessFunction<T, EdgeRecord> {
    private static final long serialVersionUID = 1;

    private final KeySelector<T, ?> left;
    private final KeySelector<T, ?> right;
    private final FilterFunction<T> isDelete;
    private transient Counter nullIds;

    ReadRecords(KeySelector<T, ?> left, KeySelector<T, ?> right, FilterFunction<T> isDelete) {
        this.left = left;
        this.right = right;
        this.isDelete = isDelete;
    }

    @Override
    public void open(OpenContext context) {
        nullIds = getRuntimeContext().getMetricGroup().counter("numNullIdRecords");
    }

    @Override
    public void processElement(T element, Context context, Collector<EdgeRecord> out)
            throws Exception {
        Object leftId = left.getKey(element);
        Object rightId = right.getKey(element);
        if (leftId == null || rightId == null) {
            nullIds.inc();
            return;
        }
        Long time = context.timestamp();
        if (time == null || time == Long.MIN_VALUE) {
            throw new IllegalStateException(
                    "Butterflies are counted in event time, but a record has no timestamp. Give the"
                            + " stream a WatermarkStrategy with a timestamp assigner");
        }
        out.collect(
                new EdgeRecord(Ids.of(leftId), Ids.of(rightId), time, isDelete.filter(element)));
    }
}
