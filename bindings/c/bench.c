/* Times a default counter on a file of `left right time` rows, in batches and then one record at a
 * time. Every binding's benchmark does the same work, so that they compare with this one. */
#include <math.h>
#include <sgrapp.h>
#include <time.h>

#include "rows.h"

enum { BATCH = 4096, RUNS = 5 };

typedef struct {
    uint64_t *lefts, *rights;
    int64_t *times;
    size_t count;
} columns;

typedef void push_function(sgrapp_counter *, const columns *, size_t start, size_t end);

static void check(sgrapp_status status) {
    if (status != SGRAPP_OK) fail("sgrapp", sgrapp_status_text(status));
}

static void *resize(void *column, size_t count) {
    void *resized = realloc(column, count * sizeof(uint64_t));
    if (!resized) fail("bench", strerror(errno));
    return resized;
}

static columns read_columns(const char *path) {
    columns stream = {NULL, NULL, NULL, 0};
    size_t capacity = 0;
    rows input = open_rows(path);
    for (row next; next_row(&input, &next); stream.count++) {
        if (stream.count == capacity) {
            capacity = 2 * capacity + BATCH;
            stream.lefts = resize(stream.lefts, capacity);
            stream.rights = resize(stream.rights, capacity);
            stream.times = resize(stream.times, capacity);
        }
        stream.lefts[stream.count] = next.left;
        stream.rights[stream.count] = next.right;
        stream.times[stream.count] = next.time;
    }
    if (stream.count == 0) fail(path, "no rows");
    return stream;
}

static void push_batch(sgrapp_counter *counter, const columns *stream, size_t start, size_t end) {
    size_t consumed;
    check(sgrapp_push_edges(counter, stream->lefts + start, stream->rights + start,
                            stream->times + start, end - start, &consumed));
}

static void push_singly(sgrapp_counter *counter, const columns *stream, size_t start, size_t end) {
    for (size_t i = start; i < end; i++) {
        check(sgrapp_push_edge(counter, stream->lefts[i], stream->rights[i], stream->times[i]));
    }
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

static double best_seconds(const columns *stream, push_function *push) {
    double best = INFINITY;
    for (int run = 0; run < RUNS; run++) {
        sgrapp_counter *counter;
        check(sgrapp_create(NULL, &counter));
        double began = now();
        for (size_t start = 0; start < stream->count; start += BATCH) {
            size_t end = start + BATCH < stream->count ? start + BATCH : stream->count;
            push(counter, stream, start, end);
            sgrapp_report report = SGRAPP_REPORT_INIT;
            for (bool found = true; found;) check(sgrapp_next_report(counter, &report, &found));
        }
        best = fmin(best, now() - began);
        sgrapp_destroy(counter);
    }
    return best;
}

int main(int argc, char **argv) {
    if (argc != 2) fail("usage", "bench FILE");
    columns stream = read_columns(argv[1]);
    double records = (double)stream.count;
    printf("batches: %.0f records/s\n", records / best_seconds(&stream, push_batch));
    printf("single push: %.1f ns\n", 1e9 * best_seconds(&stream, push_singly) / records);
    free(stream.lefts);
    free(stream.rights);
    free(stream.times);
    return 0;
}
