// The page of `sgrapp count`, in memory that does not grow with the stream.
#pragma once

#include "html/page.hpp"

namespace sgrapp::cli {

class CountPage {
public:
    void add(const sgrapp_report &report);

    // Dates are shown in the zone that is `zone_minutes` east of UTC.
    Page page(const Texts &input_paths, const sgrapp_info &info, const sgrapp_estimate &total,
              int zone_minutes) const;

private:
    // A run of windows.
    struct Stretch {
        sgrapp_report last;
        double most_butterflies;  // Inside one of them; NaN if none is known.
    };

    std::vector<Stretch> stretches_;
    uint64_t windows_per_stretch_ = 1;
    uint64_t windows_ = 0;
};

}  // namespace sgrapp::cli
