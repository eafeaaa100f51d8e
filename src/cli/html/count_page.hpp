// The page of `sgrapp count`, in memory that does not grow with the stream.
#pragma once

#include "html/page.hpp"

namespace sgrapp::cli {

class CountPage {
public:
    void add(const sgrapp_report &report);

    Page page(const Texts &input_paths, const sgrapp_info &info,
              const sgrapp_estimate &total) const;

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
