#pragma once

#include <atomic>

namespace sgrapp {

// How far a long call has come, from 0 to 1. Another thread may read it meanwhile.
class Progress {
public:
    double share() const { return share_.load(std::memory_order_relaxed); }

    void set(size_t done, size_t all) {
        const double share = all ? static_cast<double>(done) / static_cast<double>(all) : 1;
        share_.store(share, std::memory_order_relaxed);
    }

private:
    std::atomic<double> share_ = 0;
};

}  // namespace sgrapp
