/* Writes results as the rows that README.md describes. */
#include <math.h>

#include "vectors.h"

const char report_header[] =
    "window\trecords\tstart\tend\twindow_records\twindow_timestamps\twindow_edges\t"
    "window_left_vertices\twindow_right_vertices\twindow_butterflies\twindow_late_records\t"
    "window_dropped_records\testimate\tlower\tupper\tedges\texact\tsample_butterflies\talpha\t"
    "basis\tpartial\n";
const char estimate_header[] =
    "records\tvalue\tlower\tupper\tedges\texact\tsample_butterflies\tbasis\n";
const char stats_header[] =
    "name\trecords\tleft_vertices\tright_vertices\tedges\tbutterflies\tthree_paths\tclustering\n";

static const char *const basis_names[] = {"exact", "sampled", "extrapolated", "modelled"};

static void print_count(FILE *file, uint64_t count) {
    if (count == SGRAPP_UNKNOWN) {
        fputs("-\t", file);
    } else {
        fprintf(file, "%" PRIu64 "\t", count);
    }
}

/* Java parses no other spelling of NaN. */
static void print_double(FILE *file, double value, char separator) {
    if (isnan(value)) {
        fprintf(file, "NaN%c", separator);
    } else {
        fprintf(file, "%.17g%c", value, separator);
    }
}

void print_report(FILE *file, const sgrapp_report *report) {
    fprintf(file, "%" PRIu64 "\t%" PRIu64 "\t%" PRId64 "\t%" PRId64 "\t", report->window,
            report->records, report->start, report->end);
    const uint64_t counts[] = {report->window_records,        report->window_timestamps,
                               report->window_edges,          report->window_left_vertices,
                               report->window_right_vertices, report->window_butterflies,
                               report->window_late_records,   report->window_dropped_records};
    for (size_t i = 0; i < COUNT_OF(counts); i++) print_count(file, counts[i]);
    const double doubles[] = {report->estimate, report->lower, report->upper, report->edges};
    for (size_t i = 0; i < COUNT_OF(doubles); i++) print_double(file, doubles[i], '\t');
    print_count(file, report->exact);
    print_count(file, report->sample_butterflies);
    print_double(file, report->alpha, '\t');
    fprintf(file, "%s\t%s\n", basis_names[report->basis], report->partial ? "true" : "false");
}

void print_estimate(FILE *file, const sgrapp_estimate *estimate) {
    print_count(file, estimate->records);
    const double doubles[] = {estimate->value, estimate->lower, estimate->upper, estimate->edges};
    for (size_t i = 0; i < COUNT_OF(doubles); i++) print_double(file, doubles[i], '\t');
    print_count(file, estimate->exact);
    print_count(file, estimate->sample_butterflies);
    fprintf(file, "%s\n", basis_names[estimate->basis]);
}

void print_stats(FILE *file, const char *name, const sgrapp_stats *stats) {
    fprintf(file, "%s\t", name);
    const uint64_t counts[] = {stats->records, stats->left_vertices, stats->right_vertices,
                               stats->edges,   stats->butterflies,   stats->three_paths};
    for (size_t i = 0; i < COUNT_OF(counts); i++) print_count(file, counts[i]);
    print_double(file, stats->clustering, '\n');
}
