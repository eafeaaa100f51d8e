#include "sample/law.hpp"

#include <algorithm>
#include <cmath>

namespace sgrapp {
namespace {

// A recount is due when the edges added and removed come to this share of the sample. For inserts
// that is each time the graph grows by half as much.
constexpr double kChangedShare = 0.1;

// A recount that is due may wait this many steps in all, while the law's doubt is small in itself
// or under half of the sample's.
constexpr double kMostSteps = 3;
constexpr double kSmallDoubt = 0.02;

// Until there has been an exponent to miss with: an exponent that is off by 2, over one step
// between recounts.
constexpr double kAssumedMiss = kChangedShare;

// Below this spread in the logarithm of the edges, a slope would be noise.
constexpr double kLeastSpread = 0.01;

// While the counts follow the law, one measure of the clumping serves this many more recounts. With
// few butterflies in the sample it is too noisy for that, and cheap anyway.
constexpr uint64_t kMostReuses = 3;
constexpr uint64_t kFewButterflies = 1000;

// In steps between recounts.
double steps(uint64_t changes, uint64_t kept_edges) {
    return static_cast<double>(changes) / (kChangedShare * static_cast<double>(kept_edges + 1));
}

double inside(const Law::Window &window) {
    return window.butterflies == SGRAPP_UNKNOWN ? 0 : static_cast<double>(window.butterflies);
}

// The window's own butterflies are certain, so the interval moves up to start at them.
Estimate at_least(double least, Estimate estimate) {
    estimate.upper += std::max(0.0, least - estimate.value);
    estimate.value = std::max(estimate.value, least);
    estimate.lower = std::max(estimate.lower, least);
    return estimate;
}

// Moves `bound` away from `value` by `doubt` on a log scale, as independent errors add.
double widened(double bound, double value, double doubt, double direction) {
    const double known = bound > 0 && value > 0 ? std::abs(std::log(bound / value)) : 0;
    return bound * std::exp(direction * (std::sqrt(known * known + doubt * doubt) - known));
}

}  // namespace

bool Law::is_due(const Window &window) const {
    if (!is_anchored_) return true;
    if (since_anchor_ == 0) return false;
    const bool is_burst =
        window.butterflies == SGRAPP_UNKNOWN ||
        inside_since_anchor_ + inside(window) > (anchor_.upper - anchor_.lower) / 2;
    const double taken = steps(since_point_, window.kept_edges);
    const double tolerable =
        std::max(kSmallDoubt, (anchor_.upper - anchor_.lower) / (4 * anchor_.upper));
    return is_burst || taken >= kMostSteps || (taken >= 1 && doubt(window.kept_edges) > tolerable);
}

void Law::observe(const Estimate &exact) {
    const auto edges = static_cast<uint64_t>(exact.edges);
    if (steps(since_point_, edges) >= 1) learn(exact, edges, 1);
    drop_anchor();
}

bool Law::can_reuse_clumping() const {
    return is_anchored_ && clumping_reuses_ < kMostReuses &&
           anchor_.sample_butterflies >= kFewButterflies;
}

bool Law::is_as_expected(const SampleCount &count, double rate) const {
    const Estimate counted = scale_up(count, rate);
    return std::abs(counted.value / (anchor_.value * growth(counted.edges)) - 1) < kChangedShare;
}

Estimate Law::after_recount(const Window &window, const SampleCount &count, bool reused_clumping) {
    const Estimate counted = scale_up(count, window.rate);
    clumping_ = count.clumping;
    clumping_reuses_ = reused_clumping ? clumping_reuses_ + 1 : 0;
    learn(counted, window.kept_edges, window.rate);
    is_anchored_ = true;
    return at_least(inside(window), counted);
}

void Law::learn(const Estimate &counted, uint64_t kept_edges, double rate) {
    // One butterfly in the sample stands for this many, which keeps the logarithm of none finite.
    const double unit = 1 / (rate * rate * rate * rate);
    const double butterflies = std::log(counted.value + unit);
    const double miss = butterflies - std::log(anchor_.value * growth(counted.edges) + unit);

    if (point_count_ == 0 || steps(since_point_, kept_edges) >= 1) {
        // Misses add up as a random walk does, so this is the miss of one step.
        const double taken = std::max(steps(since_anchor_, kept_edges), 1.0);
        std::shift_right(points_.begin(), points_.end(), 1);
        points_[0] = {std::log(counted.edges + 1), butterflies,
                      point_count_ < 2 ? kAssumedMiss : miss / std::sqrt(taken)};
        point_count_ = std::min<uint64_t>(point_count_ + 1, kHistory);
        since_point_ = 0;
    } else if (std::abs(miss) > 4 * kChangedShare) {
        // More than any exponent explains: a burst, which says nothing of the growth to come.
        for (Point &point : std::span(points_).first(point_count_)) point.butterflies += miss;
    }
    anchor_ = counted;
    since_anchor_ = 0;
    inside_since_anchor_ = 0;
}

Estimate Law::extrapolate(const Window &window) {
    inside_since_anchor_ += inside(window);
    if (since_anchor_ == 0) return at_least(inside(window), anchor_);

    Estimate estimate = anchor_;
    estimate.basis = SGRAPP_BASIS_EXTRAPOLATED;
    estimate.edges = static_cast<double>(window.kept_edges) / window.rate;
    const double factor = growth(estimate.edges), spread = doubt(window.kept_edges);
    estimate.value *= factor;
    estimate.lower = factor * widened(anchor_.lower, anchor_.value, spread, -1);
    estimate.upper = factor * widened(anchor_.upper, anchor_.value, spread, 1);
    return at_least(inside(window), estimate);
}

// Eta: the slope of a least-squares line through the recent recounts.
double Law::exponent() const {
    const auto points = std::span(points_).first(point_count_);
    const auto count = static_cast<double>(points.size());
    double mean = 0, squares = 0, products = 0;
    for (const Point &point : points) mean += point.edges / count;
    for (const Point &point : points) {
        squares += (point.edges - mean) * (point.edges - mean);
        products += (point.edges - mean) * (point.butterflies - points[0].butterflies);
    }
    if (!(squares > count * kLeastSpread * kLeastSpread)) return 0;
    return std::clamp(products / squares, 0.0, 4.0);
}

double Law::growth(double edges) const {
    return anchor_.edges > 0 ? std::pow(edges / anchor_.edges, exponent()) : 1;
}

// Twice the recent misses' root mean square, for the part of a step that has been taken.
double Law::doubt(uint64_t kept_edges) const {
    double squares = 0;
    for (size_t at = 0; at < kHistory; ++at) {
        const double miss = at < point_count_ ? points_[at].miss : kAssumedMiss;
        squares += miss * miss;
    }
    return 2 * std::sqrt(squares / kHistory * steps(since_anchor_, kept_edges));
}

template <class Self, class Archive>
void Law::list_fields(Self &self, Archive &archive) {
    auto &anchor = self.anchor_;
    archive.fields(self.is_anchored_, anchor.value, anchor.lower, anchor.upper, anchor.edges,
                   anchor.sample_butterflies, self.since_anchor_, self.inside_since_anchor_,
                   self.clumping_, self.clumping_reuses_, self.since_point_);
    archive.choice(self.point_count_, uint64_t{kHistory});
    for (auto &point : std::span(self.points_).first(self.point_count_))
        archive.fields(point.edges, point.butterflies, point.miss);
}

void Law::save(Packer &packer) const { list_fields(*this, packer); }
void Law::load(Unpacker &unpacker) { list_fields(*this, unpacker); }

}  // namespace sgrapp
