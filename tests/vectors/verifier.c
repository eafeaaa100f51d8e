/* Counts by the definitions, on an adjacency matrix, so that the exact figures in the vectors do
 * not rest on the library alone. */
#include "vectors.h"

enum { MAX_VERTICES = 32 };

typedef struct {
    uint64_t ids[MAX_VERTICES];
    uint64_t degrees[MAX_VERTICES];
    size_t count;
} side;

typedef struct {
    side left, right;
    bool joined[MAX_VERTICES][MAX_VERTICES];
    int64_t times[MAX_VERTICES][MAX_VERTICES];
} matrix;

static size_t index_of(side *vertices, uint64_t id) {
    for (size_t i = 0; i < vertices->count; i++) {
        if (vertices->ids[i] == id) return i;
    }
    assert_true(vertices->count < MAX_VERTICES);
    vertices->ids[vertices->count] = id;
    return vertices->count++;
}

/* An edge's time is the greatest among its inserts since its last delete. */
static void apply(matrix *graph, const records *stream, size_t record) {
    size_t i = index_of(&graph->left, stream->lefts[record]);
    size_t j = index_of(&graph->right, stream->rights[record]);
    int64_t time = stream->times[record];
    if (!graph->joined[i][j] || time > graph->times[i][j]) graph->times[i][j] = time;
    graph->joined[i][j] = stream->ops[record] == SGRAPP_OP_INSERT;
}

static uint64_t count_butterflies(const matrix *graph) {
    uint64_t butterflies = 0;
    for (size_t a = 0; a < graph->left.count; a++) {
        for (size_t b = 0; b < a; b++) {
            uint64_t shared = 0;
            for (size_t j = 0; j < graph->right.count; j++) {
                if (graph->joined[a][j] && graph->joined[b][j]) butterflies += shared++;
            }
        }
    }
    return butterflies;
}

/* A path of three edges is its middle edge, and another edge at each end of that. */
static uint64_t count_three_paths(const matrix *graph) {
    uint64_t paths = 0;
    for (size_t i = 0; i < graph->left.count; i++) {
        for (size_t j = 0; j < graph->right.count; j++) {
            if (!graph->joined[i][j]) continue;
            paths += (graph->left.degrees[i] - 1) * (graph->right.degrees[j] - 1);
        }
    }
    return paths;
}

sgrapp_stats plain_stats(const records *stream, size_t first, size_t last, int64_t oldest) {
    assert_true(first <= last && last <= stream->count);
    matrix graph;
    memset(&graph, 0, sizeof graph);
    for (size_t record = first; record < last; record++) apply(&graph, stream, record);

    sgrapp_stats stats = SGRAPP_STATS_INIT;
    stats.records = last - first;
    for (size_t i = 0; i < graph.left.count; i++) {
        for (size_t j = 0; j < graph.right.count; j++) {
            if (graph.times[i][j] < oldest) graph.joined[i][j] = false;
            if (!graph.joined[i][j]) continue;
            stats.edges++;
            if (graph.left.degrees[i]++ == 0) stats.left_vertices++;
            if (graph.right.degrees[j]++ == 0) stats.right_vertices++;
        }
    }
    stats.butterflies = count_butterflies(&graph);
    stats.three_paths = count_three_paths(&graph);
    return stats;
}
