/* Prints the butterflies in a file of `left right time` rows. */
#include <sgrapp.h>

#include "rows.h"

int main(int argc, char **argv) {
    if (argc != 2) fail("usage", "example FILE");

    sgrapp_counter *counter;
    sgrapp_status status = sgrapp_create(NULL, &counter);
    if (status != SGRAPP_OK) fail("sgrapp", sgrapp_status_text(status));

    rows input = open_rows(argv[1]);
    for (row next; next_row(&input, &next);) {
        status = sgrapp_push_edge(counter, next.left, next.right, next.time);
        if (status != SGRAPP_OK) fail("sgrapp", sgrapp_error(counter));
    }

    sgrapp_estimate total = SGRAPP_ESTIMATE_INIT;
    if (sgrapp_query(counter, &total) != SGRAPP_OK) fail("sgrapp", sgrapp_error(counter));
    if (total.basis == SGRAPP_BASIS_EXACT) {
        printf("%" PRIu64 "\n", total.exact);
    } else {
        printf("%.0f\n", total.value);
    }
    sgrapp_destroy(counter);
    return 0;
}
