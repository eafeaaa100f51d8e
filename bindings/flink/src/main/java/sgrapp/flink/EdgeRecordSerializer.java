package sgrapp.flink;

import org.apache.flink.api.common.typeutils.SimpleTypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

import java.io.IOException;

/** Writes a record in 25 bytes, for the network and as part of a {@link ShardState}. */
final class EdgeRecordSerializer extends ImmutableSerializer<EdgeRecord> {
    private static final long serialVersionUID = 1;

    static final EdgeRecordSerializer INSTANCE = new EdgeRecordSerializer();

    @Override
    public void serialize(EdgeRecord record, DataOutputView out) throws IOException {
        out.writeLong(record.left);
        out.writeLong(record.right);
        out.writeLong(record.time);
        out.writeBoolean(record.delete);
    }

    @Override
    public EdgeRecord deserialize(DataInputView in) throws IOException {
        return new EdgeRecord(in.readLong(), in.readLong(), in.readLong(), in.readBoolean());
    }

    @Override
    public TypeSerializerSnapshot<EdgeRecord> snapshotConfiguration() {
        return new Snapshot();
    }

    /** Public because Flink makes it by name. */
    public static final class Snapshot extends SimpleTypeSerializerSnapshot<EdgeRecord> {
        public Snapshot() {
            super(() -> INSTANCE);
        }
    }
}
