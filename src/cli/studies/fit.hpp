// Least-squares fits of the count of butterflies to the count of edges (the paper's section 3.2).
#pragma once

#include <cmath>
#include <optional>
#include <vector>

namespace sgrapp::cli {

// In each, what is undefined is NaN.

struct PolynomialFit {
    size_t degree;
    double rmse = NAN;
    double r2 = NAN;
    std::optional<bool> non_decreasing = {};  // From the first x to the last.
    std::vector<double> residuals = {};       // Each y less the fit.
};

// y = coefficient * x^exponent.
struct PowerLaw {
    double exponent = NAN;
    double coefficient = NAN;
    double r2 = NAN;  // Of the logarithms.
};

inline constexpr size_t kMostDegree = 10;

// One for each degree from 1. A fit needs more points than it has coefficients. `x` rises.
std::vector<PolynomialFit> fit_polynomials(const std::vector<double> &x,
                                           const std::vector<double> &y);

// The paper's rule: the least RMSE, and so the greatest R², among the fits that never fall. A tie
// goes to the lower degree. Null if there is none.
const PolynomialFit *best_fit(const std::vector<PolynomialFit> &fits);

// A line through the logarithms of the points whose y is above 0, of which it needs three.
PowerLaw fit_power_law(const std::vector<double> &x, const std::vector<double> &y);

// Pearson's, which is undefined if either is constant.
double correlation(const std::vector<double> &x, const std::vector<double> &y);

}  // namespace sgrapp::cli
