#pragma once

#include <cstdint>
#include <span>

#include "runtime/settings.hpp"

namespace sgrapp {

// What the reports of one run said of each window, and its true count or SGRAPP_UNKNOWN.
struct CountedWindows {
    const uint64_t *butterflies;
    const uint64_t *edges;
    const uint64_t *timestamps;
    const uint64_t *truths;
};

// The estimates that one of the paper's methods would have given for those windows.
void replay(Settings settings, const CountedWindows &windows, std::span<double> estimates);

}  // namespace sgrapp
