package sgrapp;

import static org.junit.jupiter.api.Assertions.*;
import static sgrapp.BadInputTest.assertRefused;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import java.time.Duration;

class DurationTest {
    private static final Duration HOUR = Duration.ofHours(1);

    @ParameterizedTest
    @CsvSource({
        "SECONDS, 1",
        "MILLISECONDS, 1000",
        "MICROSECONDS, 1000000",
        "NANOSECONDS, 1000000000",
        "DATE, 1000000",
        "DECIMAL, 1000000"
    })
    void aDurationIsConvertedToTheUnitOfTheTimes(TimeUnit unit, long second) {
        CounterBuilder builder = Counter.builder().span(HOUR).timeUnit(unit);
        Info info = infoOf(builder.slide(Duration.ofMinutes(1)).maxJump(Duration.ofDays(1)));
        assertEquals(3600 * second, info.span());
        assertEquals(60 * second, info.slide());
        assertEquals(86400 * second, info.maxJump());
    }

    @Test
    void theLaterOfADurationAndANumberHolds() {
        CounterBuilder builder = Counter.builder().timeUnit(TimeUnit.SECONDS);
        assertEquals(5, infoOf(builder.span(HOUR).span(5)).span());
        assertEquals(3600, infoOf(builder.span(HOUR)).span());
    }

    @Test
    void aDurationIsNeverGuessedOrRounded() {
        CounterBuilder builder = Counter.builder().span(HOUR);
        assertRefused("span of PT1H needs timeUnit", builder::build);
        assertRefused("POSITION", builder.timeUnit(TimeUnit.POSITION)::build);
        builder.timeUnit(TimeUnit.SECONDS);
        assertRefused("whole number in SECONDS", builder.span(Duration.ofMillis(1500))::build);
        builder.timeUnit(TimeUnit.NANOSECONDS);
        assertRefused("does not fit", builder.span(Duration.ofDays(300 * 365))::build);
        assertRefused("slide must be positive", () -> builder.slide(Duration.ZERO));
        assertThrows(NullPointerException.class, () -> builder.maxJump(null));
    }

    private static Info infoOf(CounterBuilder builder) {
        try (Counter counter = builder.build()) {
            return counter.info();
        }
    }
}
