// The paper's bipartite Barabási-Albert stream (section 3.1).
#pragma once

#include <sgrapp_analysis.h>

#include <cstdint>
#include <span>

namespace sgrapp {

struct Model {
    uint64_t degree;  // The paper's m, which is also its m0.
    uint64_t seed;
    sgrapp_stamps stamps;
    std::span<const int64_t> given_times;
};

// Fills three arrays of one size, or throws before it writes.
void generate(const Model &model, std::span<uint64_t> lefts, std::span<uint64_t> rights,
              std::span<int64_t> times);

}  // namespace sgrapp
