#pragma once

#include <cstdint>
#include <numeric>

namespace sgrapp {

// The least number from `first` up to `last` that passes `test`, or else `last`. Every number after
// one that passes must pass too.
template <class Test>
uint32_t first_passing(uint32_t first, uint32_t last, Test test) {
    while (first < last) {
        const uint32_t middle = std::midpoint(first, last);
        if (test(middle)) {
            last = middle;
        } else {
            first = middle + 1;
        }
    }
    return first;
}

}  // namespace sgrapp
