package sgrapp.flink;

import org.apache.flink.api.common.typeutils.SimpleTypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.base.ListSerializer;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

import java.io.IOException;
import java.util.List;

/** The form of a task's state in checkpoints and savepoints, which every later release reads. */
final class ShardStateSerializer extends ImmutableSerializer<ShardState> {
    private static final long serialVersionUID = 1;

    static final ShardStateSerializer INSTANCE = new ShardStateSerializer();

    private static final int FORMAT = 1;
    private static final TypeSerializer<byte[]> BYTES = BytePrimitiveArraySerializer.INSTANCE;
    private static final TypeSerializer<List<EdgeRecord>> RECORDS =
            new ListSerializer<>(EdgeRecordSerializer.INSTANCE);

    @Override
    public void serialize(ShardState state, DataOutputView out) throws IOException {
        out.writeInt(FORMAT);
        out.writeInt(state.shard);
        out.writeInt(state.shards);
        out.writeLong(state.watermark);
        out.writeBoolean(state.changed);
        BYTES.serialize(state.counter, out);
        RECORDS.serialize(state.waiting, out);
    }

    @Override
    public ShardState deserialize(DataInputView in) throws IOException {
        int format = in.readInt();
        if (format != FORMAT) {
            throw new IOException(
                    "the butterfly count was saved in format "
                            + format
                            + ", and this release reads only format "
                            + FORMAT);
        }
        return new ShardState(
                in.readInt(),
                in.readInt(),
                in.readLong(),
                in.readBoolean(),
                BYTES.deserialize(in),
                RECORDS.deserialize(in));
    }

    @Override
    public TypeSerializerSnapshot<ShardState> snapshotConfiguration() {
        return new Snapshot();
    }

    /** Savepoints hold this class's name, so it cannot change. */
    public static final class Snapshot extends SimpleTypeSerializerSnapshot<ShardState> {
        public Snapshot() {
            super(() -> INSTANCE);
        }
    }
}
