#include <sgrapp.h>
#include <stdio.h>

int main(void) {
    const uint64_t users[] = {1, 1, 2, 2, 3, 3}, items[] = {7, 8, 7, 8, 7, 8};
    const int64_t times[] = {10, 10, 11, 12, 12, 15};
    sgrapp_counter *counter = NULL;
    sgrapp_estimate now = SGRAPP_ESTIMATE_INIT;
    size_t taken;

    sgrapp_status status = sgrapp_create(NULL, &counter);
    if (!status) status = sgrapp_push_edges(counter, users, items, times, 6, &taken);
    if (!status) status = sgrapp_query(counter, &now);
    if (!status) printf("%.0f butterflies (%.0f to %.0f)\n", now.value, now.lower, now.upper);
    sgrapp_destroy(counter);
    return status;
}
