/* The rules of the C boundary, from C, through the shared library. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "testing.h"

static void assert_mentions(const char *text, const char *word) {
    if (!strstr(text, word)) fail_msg("\"%s\" does not mention \"%s\"", text, word);
}

static sgrapp_counter *counter_of(sgrapp_method method, uint64_t seed) {
    sgrapp_options *options;
    sgrapp_counter *counter;
    assert_ok(sgrapp_options_create(&options));
    assert_ok(sgrapp_options_set_method(options, method));
    assert_ok(sgrapp_options_set_seed(options, seed));
    assert_ok(sgrapp_create(options, &counter));
    sgrapp_options_destroy(options);
    return counter;
}

static void null_options_mean_the_documented_defaults(void **state) {
    (void)state;
    sgrapp_counter *counter;
    sgrapp_info info = SGRAPP_INFO_INIT;
    assert_ok(sgrapp_create(NULL, &counter));
    assert_ok(sgrapp_get_info(counter, &info));
    assert_int_equal(info.method, SGRAPP_METHOD_AUTO);
    assert_int_equal(info.window, 1000);
    assert_int_equal(info.max_edges, 1 << 18);
    assert_int_equal(info.max_window_records, 1 << 20);
    assert_int_equal(info.max_reports, 4096);
    assert_int_equal(info.threads, 1);
    assert_true(info.alpha == 1.4 && info.gamma == 0.7);
    assert_true(info.memory_bytes < 4096);
    assert_string_equal(sgrapp_error(counter), "");
    assert_string_equal(sgrapp_version(), SGRAPP_VERSION);
    sgrapp_destroy(counter);
}

#define assert_out_of_range(name, value)                       \
    assert_refused(sgrapp_options_set_##name(options, value)); \
    assert_mentions(sgrapp_options_error(options), #name)

static void a_value_out_of_range_is_named_and_not_kept(void **state) {
    (void)state;
    const uint64_t too_many = (UINT64_C(1) << 30) + 1;
    sgrapp_options *options;
    sgrapp_counter *counter;
    assert_ok(sgrapp_options_create(&options));
    assert_out_of_range(method, (sgrapp_method)-1);
    assert_out_of_range(window, too_many);
    assert_out_of_range(max_edges, 3);
    assert_out_of_range(max_edges, too_many);
    assert_out_of_range(slide, 0);
    assert_out_of_range(span, -1);
    assert_out_of_range(alpha, NAN);
    assert_out_of_range(alpha, -0.1);
    assert_out_of_range(tolerance, INFINITY);
    assert_out_of_range(alpha_step, 2);
    assert_out_of_range(gamma, 1);
    assert_out_of_range(max_window_records, 0);
    assert_out_of_range(max_reports, 0);
    assert_out_of_range(threads, 0);
    assert_out_of_range(threads, 257);
    assert_out_of_range(kernel, (sgrapp_kernel)99);
    assert_refused(sgrapp_options_set_time_unit(options, (sgrapp_time_unit)99));
    assert_true(sgrapp_options_set_kernel(options, SGRAPP_KERNEL_NEON) ==
                    SGRAPP_ERROR_UNSUPPORTED ||
                sgrapp_options_set_kernel(options, SGRAPP_KERNEL_AVX2) == SGRAPP_ERROR_UNSUPPORTED);
    assert_ok(sgrapp_create(options, &counter));
    sgrapp_destroy(counter);
    sgrapp_options_destroy(options);
}

static void assert_conflict(sgrapp_options *options, const char *word) {
    sgrapp_counter *counter = NULL;
    assert_refused(sgrapp_create(options, &counter));
    assert_null(counter);
    assert_refused(sgrapp_options_check(options));
    assert_mentions(sgrapp_options_error(options), word);
}

static void options_that_conflict_say_how(void **state) {
    (void)state;
    sgrapp_options *options;
    assert_ok(sgrapp_options_create(&options));
    assert_ok(sgrapp_options_set_method(options, SGRAPP_METHOD_SGRAPP));
    assert_ok(sgrapp_options_set_window(options, 0));
    assert_conflict(options, "window");
    assert_ok(sgrapp_options_set_method(options, SGRAPP_METHOD_FLEET1));
    assert_ok(sgrapp_options_set_span(options, 5));
    assert_conflict(options, "forget");
    assert_ok(sgrapp_options_set_method(options, SGRAPP_METHOD_EXACT));
    assert_ok(sgrapp_options_set_slide(options, 6));
    assert_conflict(options, "at least the slide");
    sgrapp_options_destroy(options);
}

static void null_is_refused_except_as_an_empty_array(void **state) {
    (void)state;
    sgrapp_counter *counter = counter_of(SGRAPP_METHOD_AUTO, 0);
    sgrapp_graph *graph;
    sgrapp_report report = SGRAPP_REPORT_INIT;
    uint64_t id = 1;
    int64_t time = 0;
    size_t size;
    bool found;
    assert_ok(sgrapp_graph_create(NULL, &graph));

    assert_ok(sgrapp_push_edges(counter, NULL, NULL, NULL, 0, &size));
    assert_ok(sgrapp_graph_push_records(graph, NULL, NULL, NULL, 0));
    assert_ok(sgrapp_graph_edge_support(graph, NULL, NULL, NULL, 0, &size));
    assert_ok(sgrapp_text_id(NULL, 0, &id));
    assert_ok(sgrapp_count_butterflies(NULL, NULL, 0, &id));
    assert_int_equal(id, 0);

    assert_refused(sgrapp_options_create(NULL));
    assert_refused(sgrapp_options_set_seed(NULL, 1));
    assert_refused(sgrapp_create(NULL, NULL));
    assert_refused(sgrapp_push_edge(NULL, 0, 0, 0));
    assert_refused(sgrapp_push_edges(counter, &id, NULL, &time, 1, &size));
    assert_refused(sgrapp_push_edges(counter, &id, &id, &time, 1, NULL));
    assert_refused(sgrapp_push_records(counter, &id, &id, &time, NULL, 1, &size));
    assert_refused(sgrapp_next_report(counter, NULL, &found));
    assert_refused(sgrapp_next_report(counter, &report, NULL));
    assert_refused(sgrapp_query(counter, NULL));
    assert_refused(sgrapp_get_info(counter, NULL));
    assert_refused(sgrapp_get_options(counter, NULL));
    assert_refused(sgrapp_save_bound(counter, NULL));
    assert_refused(sgrapp_save(counter, NULL, 1, &size));
    assert_refused(sgrapp_load(counter, NULL, 1));
    assert_refused(sgrapp_merge(counter, NULL));
    assert_refused(sgrapp_edge_shard(0, 0, 1, NULL));
    assert_refused(sgrapp_text_id(NULL, 1, &id));
    assert_refused(sgrapp_count_butterflies(&id, &id, 1, NULL));
    assert_refused(sgrapp_graph_stats(graph, NULL));
    assert_refused(sgrapp_graph_vertex_support(graph, SGRAPP_SIDE_LEFT, NULL, &id, 1, &size));
    assert_mentions(sgrapp_graph_error(graph), "NULL");
    assert_mentions(sgrapp_error(NULL), "NULL");

    sgrapp_graph_destroy(graph);
    sgrapp_destroy(counter);
    sgrapp_graph_destroy(NULL);
    sgrapp_destroy(NULL);
    sgrapp_options_destroy(NULL);
}

/* The arrays are never read, so one element stands for them. */
static void a_graph_past_the_limit_is_refused_at_once(void **state) {
    (void)state;
    const size_t too_many = ((size_t)1 << 30) + 1;
    uint64_t id = 0;
    sgrapp_graph *graph;
    assert_int_equal(sgrapp_count_butterflies(&id, &id, too_many, &id), SGRAPP_ERROR_LIMIT);
    assert_ok(sgrapp_graph_create(NULL, &graph));
    assert_int_equal(sgrapp_graph_push_edges(graph, &id, &id, too_many), SGRAPP_ERROR_LIMIT);
    assert_mentions(sgrapp_graph_error(graph), "2^30");
    sgrapp_graph_destroy(graph);
}

static void older_and_newer_structs_get_what_they_know(void **state) {
    (void)state;
    struct older {
        size_t size;
        uint64_t records;
        double value;
    } *older = malloc(sizeof *older);
    struct {
        sgrapp_estimate known;
        uint64_t later;
    } newer = {SGRAPP_ESTIMATE_INIT, 77};
    sgrapp_estimate unset = SGRAPP_ESTIMATE_INIT;
    sgrapp_counter *counter = counter_of(SGRAPP_METHOD_AUTO, 0);
    assert_ok(push_biclique(counter, 4));

    older->size = sizeof *older;
    assert_ok(sgrapp_query(counter, (sgrapp_estimate *)older));
    assert_true(older->size == sizeof *older && older->records == 16 && older->value == 36);

    newer.known.size = sizeof newer;
    assert_ok(sgrapp_query(counter, &newer.known));
    assert_true(newer.known.exact == 36 && newer.later == 77);

    unset.size = 0;
    assert_refused(sgrapp_query(counter, &unset));
    assert_mentions(sgrapp_error(counter), "_INIT");
    free(older);
    sgrapp_destroy(counter);
}

static void a_small_buffer_learns_the_size_that_is_needed(void **state) {
    (void)state;
    sgrapp_counter *counter = counter_of(SGRAPP_METHOD_EXACT, 0);
    size_t needed, size;
    assert_ok(push_biclique(counter, 5));
    assert_int_equal(sgrapp_save(counter, NULL, 0, &needed), SGRAPP_ERROR_BUFFER);
    void *buffer = malloc(needed);
    assert_int_equal(sgrapp_save(counter, buffer, needed - 1, &size), SGRAPP_ERROR_BUFFER);
    assert_ok(sgrapp_save(counter, buffer, needed, &size));
    assert_ok(sgrapp_load(counter, buffer, size));
    free(buffer);
    sgrapp_destroy(counter);
}

static void a_merge_with_no_meaning_says_why(void **state) {
    (void)state;
    sgrapp_counter *target = counter_of(SGRAPP_METHOD_AUTO, 1);
    sgrapp_counter *other_seed = counter_of(SGRAPP_METHOD_AUTO, 2);
    sgrapp_counter *other_method = counter_of(SGRAPP_METHOD_EXACT, 1);
    assert_int_equal(sgrapp_merge(target, other_seed), SGRAPP_ERROR_INCOMPATIBLE);
    assert_mentions(sgrapp_error(target), "seeds");
    assert_int_equal(sgrapp_merge(target, other_method), SGRAPP_ERROR_INCOMPATIBLE);
    assert_mentions(sgrapp_error(target), "methods");
    assert_refused(sgrapp_merge(target, target));
    assert_refused(sgrapp_keep_shard(target, 2, 2));
    sgrapp_destroy(target);
    sgrapp_destroy(other_seed);
    sgrapp_destroy(other_method);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(null_options_mean_the_documented_defaults),
        cmocka_unit_test(a_value_out_of_range_is_named_and_not_kept),
        cmocka_unit_test(options_that_conflict_say_how),
        cmocka_unit_test(null_is_refused_except_as_an_empty_array),
        cmocka_unit_test(a_graph_past_the_limit_is_refused_at_once),
        cmocka_unit_test(older_and_newer_structs_get_what_they_know),
        cmocka_unit_test(a_small_buffer_learns_the_size_that_is_needed),
        cmocka_unit_test(a_merge_with_no_meaning_says_why),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
