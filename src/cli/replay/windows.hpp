// A stream cut into windows, with all that is the same for every method and every alpha.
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
};

// All but the truths. It sets the method and the window of `options`.
Windows cut(const Recording &stream, uint64_t length, sgrapp_options *options);

// As cut(), into about a hundred windows if the times allow.
Windows cut_sensibly(const Recording &stream, const Census &census, sgrapp_options *options);

// One run of the `exact` method, asked at the end of every window of `cuts`.
void add_truths(const Recording &stream, std::vector<Windows> &cuts, sgrapp_options *options);

}  // namespace sgrapp::cli
