// The options that decide a counter's results, and so are saved with it.
#pragma once

#include <sgrapp.h>

#include <cstdint>

namespace sgrapp {

struct Settings {
    sgrapp_method method = SGRAPP_METHOD_AUTO;
    sgrapp_time_unit time_unit = SGRAPP_TIME_UNKNOWN;
    uint64_t window = 1000;
    uint64_t max_edges = uint64_t{1} << 18;
    uint64_t seed = 0;
    int64_t slide = 0;  // 0 where it is not set.
    int64_t span = 0;   // 0 where it is not set.
    double alpha = 1.4;
    uint64_t supervise = 0;
    double tolerance = 0.05;
    double alpha_step = 0.005;
    double gamma = 0.7;
    uint64_t max_window_records = uint64_t{1} << 20;
    uint64_t max_reports = 4096;

    bool on_clock() const { return slide > 0 || span > 0; }
    int64_t clock_step() const { return slide > 0 ? slide : span; }

    // Refuses a value that is out of its range.
    void check_ranges() const;

    // Also refuses values that do not go together.
    void check() const;
};

}  // namespace sgrapp
