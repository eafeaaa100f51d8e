// What the values of one column look like in a table's sample.
#pragma once

#include "input/layout/layout.hpp"

namespace sgrapp::cli {

class Profile {
public:
    Profile(const Layout &layout, size_t column);

    bool is_empty() const { return cells_ == 0; }
    bool holds_dates() const { return dates_ * 2 > cells_; }
    bool holds_numbers() const { return numbers_.size() * 2 > cells_; }
    bool holds_numbers_but(size_t others) const {
        return holds_numbers() && numbers_.size() + others >= cells_;
    }

    // Whether half or more are numbers or dates, so that the rest would be bad times.
    bool could_be_times() const { return cells_ > 0 && (numbers_.size() + dates_) * 2 >= cells_; }

    // Seconds, or a thousandth of them and so on, between 1980 and 2040.
    bool holds_unix_times() const;

    // Small values that go up and down, as ratings and counts do and times do not.
    bool holds_weights() const;

    bool counts_rows() const;
    bool ascends() const;
    bool all_between(double least, double most) const;

    // Whether all are ops, and one of them deletes.
    bool holds_ops() const { return ops_ == cells_ && deletes_ > 0; }

private:
    bool drifts_upward() const;

    size_t cells_ = 0;  // That are not missing.
    size_t dates_ = 0;
    size_t ops_ = 0;
    size_t deletes_ = 0;
    std::vector<double> numbers_;
};

}  // namespace sgrapp::cli
