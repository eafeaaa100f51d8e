#include "input/columns/profile.hpp"

#include <cmath>
#include <set>

#include "input/text/cell.hpp"

namespace sgrapp::cli {

Profile::Profile(const Layout &layout, size_t column) {
    for (const Cells &row : layout.sample) {
        const std::string &cell = row[column];
        if (is_missing(cell)) continue;
        ++cells_;
        if (const auto number = rough_number(cell)) {
            numbers_.push_back(*number);
        } else {
            dates_ += look_of(cell) == Look::kDate;
        }
        const auto op = parse_op(cell);
        ops_ += op.has_value();
        deletes_ += op == SGRAPP_OP_DELETE;
    }
}

bool Profile::all_between(double least, double most) const {
    return holds_numbers() &&
           std::ranges::all_of(numbers_, [&](double x) { return x >= least && x <= most; });
}

bool Profile::holds_unix_times() const {
    constexpr double kYear1980 = 3.15e8;
    constexpr double kYear2040 = 2.21e9;
    for (const double per_second : {1.0, 1e3, 1e6, 1e9}) {
        if (all_between(kYear1980 * per_second, kYear2040 * per_second)) return true;
    }
    return false;
}

bool Profile::ascends() const {
    return holds_numbers() && std::ranges::is_sorted(numbers_) &&
           numbers_.front() < numbers_.back();
}

bool Profile::counts_rows() const {
    constexpr size_t kFewest = 4;

    if (!holds_numbers_but(0) || numbers_.size() < kFewest) return false;
    for (size_t at = 1; at < std::min(numbers_.size(), kLeadingRows / 2); ++at) {
        if (numbers_[at] != numbers_[at - 1] + 1) return false;
    }
    return true;
}

// As times with some late ones: the first third lies below the last, and most rows are on time.
bool Profile::drifts_upward() const {
    const auto third = static_cast<ptrdiff_t>((numbers_.size() + 2) / 3);
    const double early = *std::max_element(numbers_.begin(), numbers_.begin() + third);
    const double recent = *std::min_element(numbers_.end() - third, numbers_.end());
    size_t late = 0;
    double latest = numbers_[0];
    for (const double number : numbers_) {
        late += number < latest;
        latest = std::max(latest, number);
    }
    const bool spans = numbers_.front() == std::ranges::min(numbers_) && numbers_.back() == latest;
    const std::set<double> distinct(numbers_.begin(), numbers_.end());
    return early < recent || (spans && distinct.size() > 2 && late * 5 <= numbers_.size());
}

bool Profile::holds_weights() const {
    // Ratings go to 5, 10 or 100, and in counts such as plays most values are small.
    constexpr double kSmall = 10;
    constexpr double kPercent = 100;
    constexpr size_t kHandful = 32;
    constexpr size_t kFewRows = 10;
    if (!holds_numbers()) return false;
    const size_t rows = numbers_.size();
    const size_t distinct = std::set<double>(numbers_.begin(), numbers_.end()).size();
    // An unweighted edge list has 1 throughout. Any other constant is a batch with one time.
    if (distinct == 1) return numbers_[0] == 1 && rows > kFewRows;
    if (ascends() || drifts_upward()) return false;
    if (rows <= kFewRows && distinct == rows) return false;
    const size_t small_ones =
        std::ranges::count_if(numbers_, [](double x) { return std::abs(x) <= kSmall; });
    if (small_ones == rows || (rows > 2 * kFewRows && small_ones * 2 > rows)) return true;
    return all_between(-kPercent, kPercent) && distinct <= kHandful && rows >= 3 * distinct;
}

}  // namespace sgrapp::cli
