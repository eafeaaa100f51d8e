// The mean and the standard deviation of the values that are not NaN, by Welford's method.
#pragma once

#include <cmath>
#include <cstdint>

namespace sgrapp::cli {

class Mean {
public:
    void add(double value) {
        if (std::isnan(value)) return;
        ++count_;
        const double offset = value - mean_;
        mean_ += offset / static_cast<double>(count_);
        squares_ += offset * (value - mean_);
    }

    uint64_t count() const { return count_; }
    double value() const { return count_ > 0 ? mean_ : NAN; }

    double deviation() const {
        return count_ > 1 ? std::sqrt(squares_ / static_cast<double>(count_ - 1)) : NAN;
    }

private:
    uint64_t count_ = 0;
    double mean_ = 0;
    double squares_ = 0;
};

}  // namespace sgrapp::cli
