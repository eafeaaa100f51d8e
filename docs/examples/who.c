/* A service asks its counter who is behind a jump: five new accounts that buy the same six items.
 */
#include <inttypes.h>
#include <sgrapp_dense.h>
#include <stdio.h>
#include <stdlib.h>

static void check(sgrapp_status status) {
    if (status == SGRAPP_OK) return;
    fprintf(stderr, "%s\n", sgrapp_status_text(status));
    exit(EXIT_FAILURE);
}

static void name_the_best_group(sgrapp_counter *counter) {
    sgrapp_graph *graph;
    size_t found;
    check(sgrapp_kept_graph(counter, &graph));
    check(sgrapp_graph_find_groups(graph, NULL, 1, &found));
    if (found == 1) {
        sgrapp_group group = SGRAPP_GROUP_INIT;
        uint64_t first_member;
        check(sgrapp_graph_get_group(graph, 0, &group));
        check(sgrapp_graph_get_group_ids(graph, 0, SGRAPP_SIDE_LEFT, &first_member, 1));
        printf("%" PRIu64 " accounts, from %" PRIu64 " on, share %" PRIu64 " items\n",
               group.left_vertices, first_member, group.right_vertices);
    }
    sgrapp_graph_destroy(graph);
}

int main(void) {
    sgrapp_counter *counter;
    check(sgrapp_create(NULL, &counter));
    for (uint64_t user = 0; user < 900; ++user)
        check(sgrapp_push_edge(counter, user, user % 300, 0));
    for (uint64_t user = 1000; user < 1005; ++user)
        for (uint64_t item = 0; item < 6; ++item) check(sgrapp_push_edge(counter, user, item, 1));
    name_the_best_group(counter);
    sgrapp_destroy(counter);
    return 0;
}
