package sgrapp;

import static org.junit.jupiter.api.Assertions.*;

import org.junit.jupiter.api.Test;

import java.util.List;

class GraphTest {
    @Test
    void supportOfACompleteGraphWithATail() {
        try (Graph graph = Graph.builder().threads(2).kernel(Kernel.PORTABLE).build()) {
            graph.push(Streams.complete(2, 3));
            graph.push(Batch.of(new long[] {-1}, new long[] {2}));
            assertEquals(
                    List.of(
                            new VertexSupport(0, 3),
                            new VertexSupport(1, 3),
                            new VertexSupport(-1, 0)),
                    graph.vertexSupport(Side.LEFT));
            assertEquals(
                    List.of(new VertexSupport(0, 2), new VertexSupport(1, 2)),
                    graph.vertexSupport(Side.RIGHT, 2));
            assertEquals(
                    List.of(new EdgeSupport(0, 0, 2), new EdgeSupport(0, 1, 2)),
                    graph.edgeSupport(2));
            assertEquals(new EdgeSupport(-1, 2, 0), graph.edgeSupport().get(6));
            assertEquals(List.of(), graph.edgeSupport(0));
            assertThrows(IndexOutOfBoundsException.class, () -> graph.edgeSupport(2).get(2));
        }
    }

    @Test
    void aSliceWithDeletesActsInOrder() {
        boolean[] deletes = {true, true, true, true, false, true, true, true, true};
        try (Graph graph = Graph.builder().build()) {
            graph.push(Streams.complete(3, 3));
            graph.push(Streams.complete(3, 3).withDeletes(deletes).slice(6, 9));
            assertEquals(Streams.completeButterflies(2, 3), graph.stats().butterflies());
        }
    }

    @Test
    void anEmptyGraphHasNothing() {
        try (Graph graph = Graph.builder().build()) {
            graph.push(Streams.complete(0, 1));
            assertEquals(Double.NaN, graph.stats().clustering());
            assertEquals(List.of(), graph.vertexSupport(Side.LEFT));
        }
        assertEquals(0, Sgrapp.countButterflies(new long[0], new long[0]));
    }
}
