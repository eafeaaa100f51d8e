#include <sgrapp_analysis.h>

#include "analysis/generator.hpp"
#include "analysis/studies.hpp"
#include "api/boundary.hpp"
#include "api/options.hpp"

using namespace sgrapp;

struct sgrapp_analysis {
    History history;
    Workspace workspace;
    const char *error = "";
};

sgrapp_status sgrapp_generate(uint64_t degree, uint64_t seed, sgrapp_stamps stamps,
                              const int64_t *given_times, size_t given_count, uint64_t *lefts,
                              uint64_t *rights, int64_t *times, size_t count) {
    return guarded([&] {
        require(stamps == SGRAPP_STAMPS_RANDOM || stamps == SGRAPP_STAMPS_REAL,
                "the stamps are unknown");
        require_arrays(given_count, given_times);
        require_arrays(count, lefts, rights, times);
        generate({degree, seed, stamps, {given_times, given_count}}, {lefts, count},
                 {rights, count}, {times, count});
    });
}

sgrapp_status sgrapp_analysis_create(const sgrapp_options *options, const uint64_t *lefts,
                                     const uint64_t *rights, const int64_t *times, size_t count,
                                     sgrapp_analysis **analysis) {
    return guarded([&] {
        sgrapp_analysis *&made = output(analysis);
        require_arrays(count, lefts, rights, times);
        const Host host = or_defaults(options).host;
        made = new sgrapp_analysis{History({lefts, rights, times, nullptr, count}),
                                   Workspace(host.kernel, host.threads)};
    });
}

void sgrapp_analysis_destroy(sgrapp_analysis *analysis) { delete analysis; }

const char *sgrapp_analysis_error(const sgrapp_analysis *analysis) { return error_of(analysis); }

sgrapp_status sgrapp_analysis_series(sgrapp_analysis *analysis, sgrapp_series series,
                                     const uint64_t *records, uint64_t *values, size_t count) {
    return guarded_on(analysis, [&] {
        require_arrays(count, records, values);
        const auto found =
            series_at(analysis->history, series, {records, count}, analysis->workspace);
        std::copy(found.begin(), found.end(), values);
    });
}

sgrapp_status sgrapp_analysis_vertices(sgrapp_analysis *analysis, sgrapp_side side,
                                       uint64_t *degrees, uint64_t *butterflies, size_t capacity,
                                       size_t *count) {
    return guarded_on(analysis, [&] {
        const Side chosen = side_of(side);
        require_arrays(capacity, degrees, butterflies);
        size_t &vertices = output(count);
        if (capacity > 0) {
            const auto figures = vertex_figures(analysis->history, chosen, analysis->workspace);
            for (size_t at = 0; at < std::min(capacity, figures.size()); ++at) {
                degrees[at] = figures[at].degree;
                butterflies[at] = figures[at].butterflies;
            }
        }
        vertices = analysis->history.vertices[chosen].size();
    });
}

sgrapp_status sgrapp_analysis_hubs(sgrapp_analysis *analysis, uint64_t records, sgrapp_hubs *hubs) {
    return guarded_on(analysis, [&] {
        SizedOutput(hubs).set(hubs_at(analysis->history, records, analysis->workspace));
    });
}

sgrapp_status sgrapp_analysis_gaps(sgrapp_analysis *analysis, sgrapp_pairs pairs, uint64_t seed,
                                   uint64_t *gaps, size_t capacity, size_t *count) {
    return guarded_on(analysis, [&] {
        require_arrays(capacity, gaps);
        size_t &written = output(count);
        written = write_gaps(analysis->history, pairs, seed, {gaps, capacity}, analysis->workspace);
    });
}
