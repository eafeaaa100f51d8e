// Random numbers that are the same on every platform, which those of <random>'s distributions are
// not. Generated streams are promised for good, so this never changes.
#pragma once

#include <cstdint>

#include "graph/hash.hpp"

namespace sgrapp {

// SplitMix64 (Steele, Lea and Flood, 2014).
class Random {
public:
    explicit Random(uint64_t seed) : state_(mix(seed)) {}

    uint64_t next() { return mix(state_ += kGolden); }

    // Uniform from 0 to `most`, by rejection (Lemire, 2019).
    uint64_t up_to(uint64_t most) {
        if (most == UINT64_MAX) return next();
        const uint64_t range = most + 1;
        while (true) {
            const uint128 product = uint128{next()} * range;
            const auto low = static_cast<uint64_t>(product);
            if (low >= range || low >= (0 - range) % range)
                return static_cast<uint64_t>(product >> 64);
        }
    }

private:
    uint64_t state_;
};

}  // namespace sgrapp
