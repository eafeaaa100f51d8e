package sgrapp.flink;

import static org.junit.jupiter.api.Assertions.*;

import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.util.StringUtils;
import org.junit.jupiter.api.Test;

import java.io.IOException;
import java.util.List;

class ShardStateSerializerTest {
    /** After the format: shard, shards, watermark, changed, the counter, and one waiting delete. */
    private static final String FIELDS =
            "00000002"
                    + "00000003"
                    + "fffffffffffffffc"
                    + "01"
                    + "00000002abcd"
                    + "00000001"
                    + "0000000000000005"
                    + "0000000000000006"
                    + "0000000000000007"
                    + "01";

    private static ShardState read(String hex) throws IOException {
        return ShardStateSerializer.INSTANCE.deserialize(
                new DataInputDeserializer(StringUtils.hexStringToByte(hex)));
    }

    private static String write(ShardState state) throws IOException {
        DataOutputSerializer out = new DataOutputSerializer(1);
        ShardStateSerializer.INSTANCE.serialize(state, out);
        return StringUtils.byteToHexString(out.getCopyOfBuffer());
    }

    @Test
    void formatOneNeverChanges() throws IOException {
        ShardState state =
                new ShardState(
                        2,
                        3,
                        -4,
                        true,
                        StringUtils.hexStringToByte("abcd"),
                        List.of(new EdgeRecord(5, 6, 7, true)));
        assertEquals("00000001" + FIELDS, write(state));
        assertEquals("00000001" + FIELDS, write(read("00000001" + FIELDS)));
        assertEquals(
                "sgrapp.flink.ShardStateSerializer$Snapshot",
                ShardStateSerializer.INSTANCE.snapshotConfiguration().getClass().getName());
    }

    @Test
    void aNewerFormatIsRefused() {
        assertTrue(
                assertThrows(IOException.class, () -> read("00000002" + FIELDS))
                        .getMessage()
                        .contains("format 2"));
    }
}
