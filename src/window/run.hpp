// Cuts a batch into runs: records that can be taken together because no window closes among them.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

namespace sgrapp {

struct Run {
    size_t size = 0;
    size_t changes = 0;  // Of time from one record to the next: a bound on the new timestamps.
    uint64_t late = 0;
    int64_t latest = 0;  // In the stream, after the run.
};

// The first records of `times`, up to the one that makes `most_changes`.
inline Run measure_run(std::span<const int64_t> times, int64_t latest, uint64_t most_changes) {
    Run run{1, 1, times[0] < latest, std::max(latest, times[0])};
    for (; run.size < times.size() && run.changes < most_changes; ++run.size) {
        const int64_t time = times[run.size];
        run.changes += time != times[run.size - 1];
        run.late += time < run.latest;
        run.latest = std::max(run.latest, time);
    }
    return run;
}

}  // namespace sgrapp
