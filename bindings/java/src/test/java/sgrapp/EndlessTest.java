package sgrapp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class EndlessTest {
    /** A counter that keeps 1000 of the edges of K(2000, 4). */
    private static Counter overBudget(Method method) {
        Counter counter = Counter.builder().method(method).maxEdges(1000).build();
        counter.push(Streams.complete(2000, 4));
        return counter;
    }

    @Test
    void endlessThinsTheSideWithoutHubs() {
        try (Counter counter = overBudget(Method.ENDLESS)) {
            Info info = counter.info();
            assertTrue(info.leftRate() > 0 && info.leftRate() < 0.5);
            assertEquals(1, info.rightRate());
        }
    }

    @Test
    void autoBecomesEndlessWithAllThatItHas() {
        try (Counter counter = overBudget(Method.AUTO)) {
            Estimate before = counter.query();
            counter.makeEndless();
            Info info = counter.info();
            assertEquals(Method.ENDLESS, info.method());
            assertEquals(1, info.leftRate());
            assertTrue(info.edgeRate() > 0 && info.edgeRate() < 0.5);
            assertEquals(before.value(), counter.query().value());
        }
    }

    @Test
    void aSpanCannotBecomeEndless() {
        try (Counter counter = Counter.builder().span(5).build()) {
            assertThrows(UnsupportedOperationException.class, counter::makeEndless);
        }
    }
}
