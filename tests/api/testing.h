/* CMocka, which wants these headers first, and what the tests of the C API share. */
#ifndef SGRAPP_TESTING_H
#define SGRAPP_TESTING_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <sgrapp.h>

#define assert_ok(call) assert_int_equal((call), SGRAPP_OK)
#define assert_refused(call) assert_int_equal((call), SGRAPP_ERROR_ARGUMENT)

/* K(n, n) has C(n, 2)^2 butterflies. */
static inline uint64_t biclique_butterflies(uint64_t n) {
    return n * (n - 1) / 2 * (n * (n - 1) / 2);
}

/* One timestamp for each left vertex. */
static inline sgrapp_status push_biclique(sgrapp_counter *counter, uint64_t n) {
    sgrapp_status status = SGRAPP_OK;
    for (uint64_t edge = 0; edge < n * n && status == SGRAPP_OK; ++edge)
        status = sgrapp_push_edge(counter, edge / n, edge % n, (int64_t)(edge / n));
    return status;
}

#endif
