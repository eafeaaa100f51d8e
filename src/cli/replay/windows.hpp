// A stream cut into windows, with all that is the same for every method and every alpha. From that,
// the paper's methods can be replayed with any alpha, and any estimates can be scored.
#pragma once

#include "replay/recording.hpp"

namespace sgrapp::cli {

// Each array has one entry for each window.
struct Windows {
    uint64_t length = 0;  // N: the distinct timestamps of a full window.
    Counts ends;          // The records so far.
    Counts truths;        // The butterflies so far.

    // What sgrapp_replay() needs.
    Counts butterflies;
    Counts edges;
    Counts timestamps;

    size_t size() const { return ends.size(); }
    bool is_full(size_t at) const { return timestamps[at] == length; }

    // Whether it counts in the MAPE.
    bool is_scored(size_t at) const { return is_full(at) && truths[at] > 0; }
    uint64_t scored() const;

    // Signed and relative; NaN where the truth is 0.
    double error(size_t at, double estimate) const;

    // The mean absolute error of one estimate for each window; NaN if no window is scored.
    double mape(const std::vector<double> &estimates) const;

    // What sgrapp or sgrapp-x with `options` would report. sgrapp-x learns from the truths of the
    // windows that end within the first `supervised` records.
    std::vector<double> replay(const sgrapp_options *options, uint64_t supervised) const;
};

// All but the truths. It sets the method and the window of `options`.
Windows cut(const Recording &stream, uint64_t length, sgrapp_options *options);

// As cut(), into about a hundred windows if the stream's distinct `timestamps` allow.
Windows cut_sensibly(const Recording &stream, uint64_t timestamps, sgrapp_options *options);

// One run of the `exact` method, asked at the end of every window of `cuts`.
void add_truths(const Recording &stream, std::vector<Windows> &cuts, sgrapp_options *options);

}  // namespace sgrapp::cli
