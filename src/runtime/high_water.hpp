#pragma once

#include <algorithm>
#include <cstddef>

namespace sgrapp {

// Remembers the peak of a size, to tell when the memory that the peak needed is worth giving back.
// Each fall is by a fixed factor, so shrinking then costs O(1) for each thing that has gone.
class HighWater {
public:
    // A size has fallen once it is under this share of the peak.
    explicit HighWater(double share) : share_(share) {}

    size_t peak() const { return peak_; }
    void note(size_t size) { peak_ = std::max(peak_, size); }

    // If it has, `size` is the peak from now on.
    bool has_fallen(size_t size) {
        note(size);
        if (peak_ < kNegligible || static_cast<double>(size) >= share_ * static_cast<double>(peak_))
            return false;
        peak_ = size;
        return true;
    }

private:
    static constexpr size_t kNegligible = 32;

    double share_;
    size_t peak_ = 0;
};

}  // namespace sgrapp
