// With X butterflies in a sample at rate p, X / p^4 is unbiased. Butterflies that share edges are
// kept or lost together, so X varies more than a count of independent ones would. Let S be the sum
// over the sample's edges of their butterflies squared, and Q the ordered pairs of its butterflies
// that share two edges, counted once. An unbiased estimate of X's variance is
//     (1 - p)(S - 2Q - 4X) + (1 - p^2) Q + (1 - p^4) X.
// Q cannot be had at the cost of a count. Its terms come to -(1 - p)^2 Q, so leaving them out only
// widens the interval, and by at most the square root of 2. The clumping is (S - 4X) / X^2.
#include "method/interval.hpp"

#include <algorithm>
#include <cmath>

#include "count/butterflies.hpp"

namespace sgrapp {
namespace {

constexpr double kZ = 1.959964;  // The normal quantile for 95%.

// Byar's approximation of the exact bounds on the mean of a Poisson count.
double poisson_bound(double count, double z) {
    if (count == 0) return 0;
    const double root = 1 - 1 / (9 * count) + z / (3 * std::sqrt(count));
    return count * root * root * root;
}

}  // namespace

SampleCount count_sample(Ids lefts, Ids rights, std::optional<double> clumping,
                         Workspace &workspace) {
    const Core core = core_of(lefts, rights, workspace, Repeats::kRuledOut);
    if (clumping) return {lefts.size(), count_butterflies(core, workspace).butterflies, *clumping};

    uint64_t sum = 0;
    uint128 squares = 0;
    for (const uint64_t support : edge_support(core, workspace)) {
        sum += support;
        squares += support * support;
    }
    const uint64_t butterflies = sum / 4;
    const auto x = static_cast<double>(butterflies);
    return {lefts.size(), butterflies, x > 0 ? static_cast<double>(squares - sum) / (x * x) : 0};
}

Estimate scale_up(const SampleCount &count, double rate) {
    const auto x = static_cast<double>(count.butterflies);
    const double p4 = rate * rate * rate * rate;
    const double variance = (1 - rate) * count.clumping * x * x + (1 - p4) * x;
    const double spread = x > 0 ? std::exp(kZ * std::sqrt(variance) / x) : 1;
    const double lower = std::min(x / spread, poisson_bound(x, -kZ));
    const double upper = std::max(x * spread, poisson_bound(x + 1, kZ));
    return {.value = x / p4,
            .lower = std::max(x, lower / p4),  // The sample's own butterflies are real.
            .upper = upper / p4,
            .edges = static_cast<double>(count.edges) / rate,
            .sample_butterflies = count.butterflies};
}

}  // namespace sgrapp
