// Clock windows: window k takes the times in ((k - 1) slide, k slide].
#pragma once

#include <algorithm>
#include <cstdint>

#include "graph/hash.hpp"

namespace sgrapp {

// Works in 128 bits, so times near the ends of int64_t do not overflow.
class Clock {
public:
    // A span of 0 covers everything so far.
    Clock(int64_t slide, int64_t span) : slide_(slide), span_(span) {}

    int64_t window_of(int64_t time) const { return rounded_down(int128{time} + slide_ - 1); }

    int64_t end(int64_t window) const { return saturated(int128{window} * slide_); }
    int64_t start(int64_t window) const {
        return saturated(int128{window} * slide_ - (span_ ? span_ : slide_));
    }

    // The least time that still counts while `window` is open.
    int64_t first_time(int64_t window) const {
        return span_ ? saturated(int128{window} * slide_ - span_ + 1) : INT64_MIN;
    }

    // Times that leave the span at the same boundary share a pane. Panes rise with time.
    int64_t pane_of(int64_t time) const {
        return rounded_down(int128{time} + (span_ - 1) % slide_);
    }

private:
    static int64_t saturated(int128 value) {
        return static_cast<int64_t>(std::clamp<int128>(value, INT64_MIN, INT64_MAX));
    }

    int64_t rounded_down(int128 time) const {
        if (time >= 0)
            return static_cast<int64_t>(static_cast<uint64_t>(time) /
                                        static_cast<uint64_t>(slide_));
        const auto negative = static_cast<int64_t>(time);
        return negative / slide_ - (negative % slide_ != 0);
    }

    int64_t slide_;
    int64_t span_;
};

}  // namespace sgrapp
