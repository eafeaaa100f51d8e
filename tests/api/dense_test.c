/* The calls of sgrapp_dense.h and sgrapp_chance.h, from C: what they refuse, and what they keep. */
#include <math.h>
#include <sgrapp_chance.h>
#include <sgrapp_dense.h>
#include <string.h>

#include "testing.h"

static void add_block(sgrapp_graph *graph, uint64_t first, uint64_t members, uint64_t items) {
    for (uint64_t left = first; left < first + members; ++left)
        for (uint64_t right = first; right < first + items; ++right)
            assert_ok(sgrapp_graph_push_edges(graph, &left, &right, 1));
}

/* K(3, 4) on the ids from 0, and K(5, 6) on those from 10. */
static int make_two_blocks(void **state) {
    sgrapp_graph *graph;
    assert_ok(sgrapp_graph_create(NULL, &graph));
    add_block(graph, 0, 3, 4);
    add_block(graph, 10, 5, 6);
    *state = graph;
    return 0;
}

static int destroy_graph(void **state) {
    sgrapp_graph_destroy(*state);
    return 0;
}

static void bad_arguments_are_refused(void **state) {
    sgrapp_graph *graph = *state;
    const sgrapp_side left = SGRAPP_SIDE_LEFT, no_side = (sgrapp_side)2;
    sgrapp_chance chance = SGRAPP_CHANCE_INIT;
    sgrapp_group group = SGRAPP_GROUP_INIT;
    uint64_t id;
    double real;
    size_t count;
    assert_refused(sgrapp_kept_graph(NULL, &graph));
    assert_refused(sgrapp_graph_vertices(graph, no_side, &id, &id, &id, &real, &real, 1, &count));
    assert_refused(sgrapp_graph_vertices(graph, left, &id, &id, &id, &real, NULL, 1, &count));
    assert_refused(sgrapp_graph_find_pairs(NULL, left, SGRAPP_RANK_SHARED, 1, 1, &count));
    assert_refused(sgrapp_graph_find_pairs(graph, no_side, SGRAPP_RANK_SHARED, 1, 1, &count));
    assert_refused(sgrapp_graph_find_pairs(graph, left, (sgrapp_rank)3, 1, 1, &count));
    assert_refused(sgrapp_graph_find_pairs(graph, left, SGRAPP_RANK_SHARED, 0, 1, &count));
    assert_refused(sgrapp_graph_find_pairs(graph, left, SGRAPP_RANK_SHARED, 1, 1, NULL));
    assert_refused(sgrapp_graph_get_pairs(graph, &id, &id, &id, &real, &real, 1));
    assert_refused(sgrapp_graph_get_group(graph, 0, &group));
    assert_refused(sgrapp_graph_tips(graph, no_side, &id, &id, 1, &count));
    assert_refused(sgrapp_graph_wings(graph, &id, NULL, &id, 1, &count));
    assert_refused(sgrapp_graph_shuffle(graph, 0, &id, NULL, 1, &count));
    assert_refused(sgrapp_graph_chance(graph, 1, 0, &chance));
    assert_refused(sgrapp_graph_chance(graph, SGRAPP_MOST_SHUFFLES + 1, 0, &chance));
    assert_refused(sgrapp_graph_chance(graph, 2, 0, NULL));
    assert_true(sgrapp_graph_progress(NULL) == 0);
}

static void rules_out_of_range_are_refused_and_the_last_groups_stay(void **state) {
    sgrapp_graph *graph = *state;
    const size_t size = sizeof(sgrapp_group_rules);
    const sgrapp_group_rules bad[] = {{size, 1, 0.4, 0.5, 3},    {size, 4, 0, 0.5, 3},
                                      {size, 4, NAN, 0.5, 3},    {size, 4, 0.4, 1.1, 3},
                                      {size, 4, 0.4, 0.5, 1},    {0, 4, 0.4, 0.5, 3},
                                      {size + 8, 4, 0.4, 0.5, 3}};
    size_t count;
    uint64_t ids[7];
    assert_ok(sgrapp_graph_find_groups(graph, NULL, SIZE_MAX, &count));
    for (size_t at = 0; at < sizeof bad / sizeof *bad; ++at)
        assert_refused(sgrapp_graph_find_groups(graph, &bad[at], 1, &count));
    assert_int_equal(count, 2);
    sgrapp_group group = SGRAPP_GROUP_INIT;
    assert_ok(sgrapp_graph_get_group(graph, 1, &group));
    const size_t items = group.right_vertices;
    assert_ok(sgrapp_graph_get_group_ids(graph, 1, SGRAPP_SIDE_RIGHT, ids, items));
    assert_int_equal(ids[3], items == 4 ? 3 : 13);
    assert_refused(sgrapp_graph_get_group_ids(graph, 1, SGRAPP_SIDE_RIGHT, ids, items + 1));
}

static void rules_from_an_older_header_take_defaults_for_the_rest(void **state) {
    const sgrapp_group_rules older = {offsetof(sgrapp_group_rules, min_cosine), 5, -1, -1, 0};
    size_t count;
    assert_ok(sgrapp_graph_find_groups(*state, &older, SIZE_MAX, &count));
    assert_int_equal(count, 1);
}

static void too_many_pairs_are_refused_with_a_value_that_would_do(void **state) {
    sgrapp_graph *graph = *state;
    const sgrapp_side left = SGRAPP_SIDE_LEFT;
    size_t count;
    add_block(graph, 100, 50000, 2);
    assert_int_equal(sgrapp_graph_find_pairs(graph, left, SGRAPP_RANK_SHARED, 1, SIZE_MAX, &count),
                     SGRAPP_ERROR_LIMIT);
    assert_non_null(strstr(sgrapp_graph_error(graph), "a min_shared of 3 would do"));
    assert_ok(sgrapp_graph_find_pairs(graph, left, SGRAPP_RANK_SHARED, 3, SIZE_MAX, &count));
    assert_int_equal(count, 3 + 10);
}

static void a_small_capacity_gives_the_largest(void **state) {
    uint64_t left, right, number;
    size_t count;
    assert_ok(sgrapp_graph_tips(*state, SGRAPP_SIDE_LEFT, &left, &number, 1, &count));
    assert_true(count == 8 && left == 10 && number == 4 * 15);
    assert_ok(sgrapp_graph_wings(*state, &left, &right, &number, 1, &count));
    assert_true(count == 42 && left == 10 && right == 10 && number == 4 * 5);
    assert_true(sgrapp_graph_progress(*state) == 1);
}

#define ON_TWO_BLOCKS(test) cmocka_unit_test_setup_teardown(test, make_two_blocks, destroy_graph)

int main(void) {
    const struct CMUnitTest tests[] = {
        ON_TWO_BLOCKS(bad_arguments_are_refused),
        ON_TWO_BLOCKS(rules_out_of_range_are_refused_and_the_last_groups_stay),
        ON_TWO_BLOCKS(rules_from_an_older_header_take_defaults_for_the_rest),
        ON_TWO_BLOCKS(too_many_pairs_are_refused_with_a_value_that_would_do),
        ON_TWO_BLOCKS(a_small_capacity_gives_the_largest),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
