// Cuts a batch into runs: records that can be taken together because no window closes among them.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

#include "runtime/prefetch.hpp"

namespace sgrapp {

struct Run {
    size_t size = 0;
    size_t changes = 0;  // Of time from one record to the next: a bound on the new timestamps.
    uint64_t late = 0;
    int64_t latest = 0;  // In the stream, after the run.
};

// The first records of `times`, up to the one that makes `most_changes`.
inline Run measure_run(std::span<const int64_t> times, int64_t latest, uint64_t most_changes) {
    size_t size = 0, changes = 0;
    uint64_t late = 0;
    int64_t previous = ~times[0];
    const auto take = [&] {
        const int64_t time = times[size++];
        changes += time != previous;
        late += time < latest;
        latest = std::max(latest, time);
        previous = time;
    };
    constexpr size_t kLine = 8;
    while (size + kLine <= times.size() && changes + kLine <= most_changes) {
        prefetch_ahead(&times[size]);
        for (size_t at = 0; at < kLine; ++at) take();
    }
    while (size < times.size() && changes < most_changes) take();
    return {size, changes, late, latest};
}

}  // namespace sgrapp
