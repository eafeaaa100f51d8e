/* The analysis header from C: closed forms, the generator's shape, and what is refused. */
#include <math.h>
#include <sgrapp_analysis.h>
#include <string.h>

#include "testing.h"

enum { kEdges = 300 };

typedef struct {
    uint64_t lefts[kEdges], rights[kEdges];
    int64_t times[kEdges];
} stream;

static sgrapp_status generate(uint64_t degree, uint64_t seed, sgrapp_stamps stamps,
                              const int64_t *given, size_t given_count, stream *out) {
    return sgrapp_generate(degree, seed, stamps, given, given_count, out->lefts, out->rights,
                           out->times, kEdges);
}

/* K(2, 2), whose first edge comes at the start of time and whose others come at its end. */
static int make_butterfly(void **state) {
    const uint64_t lefts[] = {0, 0, UINT64_MAX, UINT64_MAX}, rights[] = {0, 1, 0, 1};
    const int64_t times[] = {INT64_MIN, INT64_MAX, INT64_MAX, INT64_MAX};
    sgrapp_analysis *analysis = NULL;
    assert_ok(sgrapp_analysis_create(NULL, lefts, rights, times, 4, &analysis));
    *state = analysis;
    return 0;
}

static int destroy(void **state) {
    sgrapp_analysis_destroy(*state);
    return 0;
}

static void each_new_vertex_joins_as_many_older_ones_as_the_degree(void **state) {
    (void)state;
    const int64_t range[] = {INT64_MAX, INT64_MIN};
    const uint64_t degrees[] = {1, 2, 7, 24, 25, kEdges, UINT64_MAX};
    for (size_t at = 0; at < sizeof degrees / sizeof *degrees; ++at) {
        static bool joined[kEdges + 2][kEdges + 2];
        uint64_t counts[kEdges + 2] = {0}, rest = kEdges;
        stream made;
        memset(joined, 0, sizeof joined);
        assert_ok(generate(degrees[at], at, SGRAPP_STAMPS_RANDOM, range, 2, &made));
        for (size_t edge = 0; edge < kEdges; ++edge) {
            assert_in_range(made.lefts[edge], 2, kEdges + 1);
            assert_in_range(made.rights[edge], 1, made.lefts[edge] - 1);
            assert_false(joined[made.lefts[edge]][made.rights[edge]]);
            assert_true(edge == 0 || made.times[edge - 1] <= made.times[edge]);
            joined[made.lefts[edge]][made.rights[edge]] = true;
            ++counts[made.lefts[edge]];
        }
        for (uint64_t vertex = 2; rest > 0; rest -= counts[vertex++]) {
            const uint64_t full = vertex - 1 < degrees[at] ? vertex - 1 : degrees[at];
            assert_int_equal(counts[vertex], full < rest ? full : rest);
        }
    }
}

static void real_stamps_are_sorted_and_spread_evenly(void **state) {
    (void)state;
    const int64_t given[] = {30, -10, 20};
    stream made;
    assert_ok(generate(3, 0, SGRAPP_STAMPS_REAL, given, 3, &made));
    for (size_t at = 0; at < kEdges; ++at)
        assert_int_equal(made.times[at], at < 100 ? -10 : at < 200 ? 20 : 30);
}

static void a_bad_model_is_refused_and_nothing_is_written(void **state) {
    (void)state;
    const int64_t time = 1;
    static stream made, untouched;
    assert_refused(generate(0, 0, SGRAPP_STAMPS_REAL, &time, 1, &made));
    assert_refused(generate(1, 0, (sgrapp_stamps)2, &time, 1, &made));
    assert_refused(generate(1, 0, SGRAPP_STAMPS_REAL, NULL, 1, &made));
    assert_refused(generate(1, 0, SGRAPP_STAMPS_REAL, &time, 0, &made));
    assert_refused(
        sgrapp_generate(1, 0, SGRAPP_STAMPS_REAL, &time, 1, made.lefts, NULL, made.times, 1));
    assert_int_equal(sgrapp_generate(1, 0, SGRAPP_STAMPS_REAL, &time, 1, made.lefts, made.rights,
                                     made.times, ((size_t)1 << 30) + 1),
                     SGRAPP_ERROR_LIMIT);
    assert_ok(sgrapp_generate(1, 0, SGRAPP_STAMPS_REAL, NULL, 0, NULL, NULL, NULL, 0));
    assert_memory_equal(&made, &untouched, sizeof made);
}

static void an_empty_stream_has_no_hub_threshold_and_no_gap(void **state) {
    (void)state;
    sgrapp_analysis *analysis = NULL;
    sgrapp_hubs hubs = SGRAPP_HUBS_INIT;
    uint64_t gaps[6];
    size_t count = 1;
    assert_ok(sgrapp_analysis_create(NULL, NULL, NULL, NULL, 0, &analysis));
    assert_ok(sgrapp_analysis_hubs(analysis, 0, &hubs));
    assert_true(isnan(hubs.threshold[SGRAPP_SIDE_LEFT]));
    assert_int_equal(hubs.old_hubs[SGRAPP_SIDE_RIGHT], SGRAPP_UNKNOWN);
    assert_ok(sgrapp_analysis_gaps(analysis, SGRAPP_PAIRS_ALL, 0, gaps, 6, &count));
    assert_int_equal(count, 0);
    sgrapp_analysis_destroy(analysis);
}

static void a_gap_may_be_the_whole_range_of_time(void **state) {
    uint64_t gaps[3];
    size_t count = 0;
    assert_ok(sgrapp_analysis_gaps(*state, SGRAPP_PAIRS_DISJOINT, 0, gaps, 3, &count));
    assert_int_equal(count, 2);
    assert_true((gaps[0] == 0 && gaps[1] == UINT64_MAX) || (gaps[1] == 0 && gaps[0] == UINT64_MAX));
}

static void a_small_capacity_gets_the_first_vertices_and_the_number_of_all(void **state) {
    uint64_t degrees[2] = {0, 9}, butterflies[2] = {0, 9};
    size_t count = 0;
    assert_ok(sgrapp_analysis_vertices(*state, SGRAPP_SIDE_LEFT, degrees, butterflies, 1, &count));
    assert_int_equal(count, 2);
    assert_true(degrees[0] == 2 && butterflies[0] == 1 && degrees[1] == 9 && butterflies[1] == 9);
}

static void an_older_smaller_struct_is_filled_no_further(void **state) {
    sgrapp_hubs hubs = SGRAPP_HUBS_INIT;
    hubs.size = offsetof(sgrapp_hubs, butterflies);
    assert_ok(sgrapp_analysis_hubs(*state, 4, &hubs));
    assert_true(hubs.threshold[SGRAPP_SIDE_RIGHT] == 2);
    assert_int_equal(hubs.butterflies[0][0], 0);
}

static void bad_arguments_are_refused_with_their_cause(void **state) {
    const uint64_t falling[] = {2, 1}, beyond = 5;
    const int64_t time = 0;
    uint64_t values[6];
    size_t count = 0;
    sgrapp_hubs hubs = SGRAPP_HUBS_INIT;
    sgrapp_analysis *none = NULL;

    assert_string_equal(sgrapp_analysis_error(*state), "");
    assert_refused(sgrapp_analysis_series(*state, SGRAPP_SERIES_EDGES, falling, values, 2));
    assert_non_null(strstr(sgrapp_analysis_error(*state), "fall"));
    assert_refused(sgrapp_analysis_series(*state, SGRAPP_SERIES_EDGES, &beyond, values, 1));
    assert_non_null(strstr(sgrapp_analysis_error(*state), "that many records"));
    assert_refused(sgrapp_analysis_series(*state, (sgrapp_series)9, falling, values, 1));
    assert_refused(sgrapp_analysis_series(*state, SGRAPP_SERIES_EDGES, falling, NULL, 1));
    assert_refused(sgrapp_analysis_vertices(*state, (sgrapp_side)2, values, values, 1, &count));
    assert_refused(sgrapp_analysis_vertices(*state, SGRAPP_SIDE_LEFT, values, NULL, 1, &count));
    assert_refused(sgrapp_analysis_vertices(*state, SGRAPP_SIDE_LEFT, NULL, NULL, 0, NULL));
    assert_refused(sgrapp_analysis_hubs(*state, beyond, &hubs));
    assert_refused(sgrapp_analysis_hubs(*state, 4, NULL));
    assert_refused(sgrapp_analysis_gaps(*state, (sgrapp_pairs)0, 0, values, 6, &count));
    assert_refused(sgrapp_analysis_gaps(*state, SGRAPP_PAIRS_ALL, 0, NULL, 6, &count));
    assert_refused(sgrapp_analysis_gaps(*state, SGRAPP_PAIRS_ALL, 0, values, 6, NULL));
    assert_refused(sgrapp_analysis_hubs(NULL, 0, &hubs));

    assert_refused(sgrapp_analysis_create(NULL, falling, falling, NULL, 1, &none));
    assert_refused(sgrapp_analysis_create(NULL, falling, falling, &time, 1, NULL));
    assert_int_equal(
        sgrapp_analysis_create(NULL, falling, falling, &time, ((size_t)1 << 30) + 1, &none),
        SGRAPP_ERROR_LIMIT);
    assert_null(none);
    sgrapp_analysis_destroy(NULL);
}

#define on_butterfly(test) cmocka_unit_test_setup_teardown(test, make_butterfly, destroy)

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_new_vertex_joins_as_many_older_ones_as_the_degree),
        cmocka_unit_test(real_stamps_are_sorted_and_spread_evenly),
        cmocka_unit_test(a_bad_model_is_refused_and_nothing_is_written),
        cmocka_unit_test(an_empty_stream_has_no_hub_threshold_and_no_gap),
        on_butterfly(a_gap_may_be_the_whole_range_of_time),
        on_butterfly(a_small_capacity_gets_the_first_vertices_and_the_number_of_all),
        on_butterfly(an_older_smaller_struct_is_filled_no_further),
        on_butterfly(bad_arguments_are_refused_with_their_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
