package sgrapp.flink;

import org.apache.flink.api.common.serialization.SerializerConfig;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.TypeSerializer;

/** Tells Flink to send records with {@link EdgeRecordSerializer}. */
final class EdgeRecordType extends TypeInformation<EdgeRecord> {
    private static final long serialVersionUID = 1;

    @Override
    public TypeSerializer<EdgeRecord> createSerializer(SerializerConfig config) {
        return EdgeRecordSerializer.INSTANCE;
    }

    @Override
    public Class<EdgeRecord> getTypeClass() {
        return EdgeRecord.class;
    }

    @Override
    public boolean isBasicType() {
        return false;
    }

    @Override
    public boolean isTupleType() {
        return false;
    }

    @Override
    public boolean isKeyType() {
        return false;
    }

    @Override
    public int getArity() {
        return 1;
    }

    @Override
    public int getTotalFields() {
        return 1;
    }

    @Override
    public boolean canEqual(Object other) {
        return other instanceof EdgeRecordType;
    }

    @Override
    public boolean equals(Object other) {
        return canEqual(other);
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }

    @Override
    public String toString() {
        return "EdgeRecord";
    }
}
