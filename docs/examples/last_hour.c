/* A service's loop: the butterflies of the last hour, every ten minutes, across a restart. */
#include <inttypes.h>
#include <sgrapp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void check(sgrapp_status status) {
    if (status == SGRAPP_OK) return;
    fprintf(stderr, "%s\n", sgrapp_status_text(status));
    exit(EXIT_FAILURE);
}

static void buy(sgrapp_counter *counter, const char *user, const char *item, int64_t second) {
    uint64_t left, right;
    check(sgrapp_text_id(user, strlen(user), &left));
    check(sgrapp_text_id(item, strlen(item), &right));
    const sgrapp_status status = sgrapp_push_edge(counter, left, right, second);
    if (status == SGRAPP_ERROR_JUMP) {
        fprintf(stderr, "skipped a record: %s\n", sgrapp_error(counter));
    } else {
        check(status);
    }
}

static void print_reports(sgrapp_counter *counter) {
    sgrapp_report report = SGRAPP_REPORT_INIT;
    for (bool found = true; found;) {
        check(sgrapp_next_report(counter, &report, &found));
        if (found) printf("hour ending at %" PRId64 ": %.0f\n", report.end, report.estimate);
    }
}

static sgrapp_counter *restart(sgrapp_counter *counter) {
    size_t size;
    check(sgrapp_save_bound(counter, &size));
    void *state = malloc(size);
    check(sgrapp_save(counter, state, size, &size));
    sgrapp_destroy(counter);

    check(sgrapp_create(NULL, &counter));
    check(sgrapp_load(counter, state, size)); /* The options come with the state. */
    free(state);
    return counter;
}

int main(void) {
    sgrapp_options *options;
    sgrapp_counter *counter;
    check(sgrapp_options_create(&options));
    check(sgrapp_options_set_span(options, 3600));
    check(sgrapp_options_set_slide(options, 600));
    check(sgrapp_options_set_max_jump(options, 86400));
    check(sgrapp_create(options, &counter));
    sgrapp_options_destroy(options);

    buy(counter, "u1", "tea", 100);
    buy(counter, "u1", "jam", 200);
    counter = restart(counter);
    buy(counter, "u2", "tea", 700);
    buy(counter, "u3", "tea", 750000); /* In milliseconds by mistake. It is refused. */
    buy(counter, "u2", "jam", 800);
    check(sgrapp_advance_clock(counter, 4300)); /* Nothing has come since. */
    print_reports(counter);
    sgrapp_destroy(counter);
    return 0;
}
