package sgrapp;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** An enum crosses as its ordinal, so it has to list just what the C header does. */
class HeaderTest {
    @ParameterizedTest
    @CsvSource({
        "METHOD, sgrapp.Method",
        "KERNEL, sgrapp.Kernel",
        "TIME, sgrapp.TimeUnit",
        "BASIS, sgrapp.Basis",
        "SIDE, sgrapp.Side"
    })
    void anEnumHasTheHeadersNamesAndValues(String prefix, Class<? extends Enum<?>> type)
            throws IOException {
        String header = Files.readString(Streams.ROOT.resolve("include/sgrapp.h"));
        assertEquals(
                Pattern.compile("SGRAPP_" + prefix + "_(\\w+ = \\d+)")
                        .matcher(header)
                        .results()
                        .map(match -> match.group(1))
                        .collect(Collectors.toList()),
                Arrays.stream(type.getEnumConstants())
                        .map(constant -> constant + " = " + constant.ordinal())
                        .collect(Collectors.toList()));
    }
}
