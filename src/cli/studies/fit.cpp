#include "studies/fit.hpp"

#include <Eigen/QR>

namespace sgrapp::cli {
namespace {

using Eigen::ArrayXd;
using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

// Relative differences below this are rounding.
constexpr double kNoise = 1e-12;

// Where a fit is looked at for a fall. One of degree 10 turns at most nine times.
constexpr Index kProbes = 4096;

ArrayXd as_array(const std::vector<double> &values) {
    return Eigen::Map<const ArrayXd>(values.data(), static_cast<Index>(values.size()));
}

bool varies(const ArrayXd &values) {
    return values.size() > 1 && values.minCoeff() < values.maxCoeff();
}

// The Chebyshev polynomials at points of [-1, 1]. They are nearly orthogonal there, whereas the
// tenth powers of a count of edges would leave no digit of the fit.
MatrixXd chebyshev(const ArrayXd &points, Index terms) {
    MatrixXd basis(points.size(), terms);
    basis.col(0).setOnes();
    basis.col(1) = points;
    for (Index term = 2; term < terms; ++term)
        basis.col(term) = 2 * points * basis.col(term - 1).array() - basis.col(term - 2).array();
    return basis;
}

bool never_falls(const VectorXd &values) {
    const double slack = kNoise * values.cwiseAbs().maxCoeff();
    return (values.tail(kProbes - 1) - values.head(kProbes - 1)).minCoeff() >= -slack;
}

}  // namespace

std::vector<PolynomialFit> fit_polynomials(const std::vector<double> &x,
                                           const std::vector<double> &y) {
    std::vector<PolynomialFit> fits;
    for (size_t degree = 1; degree <= kMostDegree; ++degree) fits.push_back({degree});
    const ArrayXd counts = as_array(y);
    const Index most_terms = std::min<Index>(kMostDegree + 1, counts.size() - 1);
    if (most_terms < 2 || !varies(counts)) return fits;

    const ArrayXd points = 2 * (as_array(x) - x.front()) / (x.back() - x.front()) - 1;
    const MatrixXd basis = chebyshev(points, most_terms);
    const MatrixXd probed = chebyshev(ArrayXd::LinSpaced(kProbes, -1, 1), most_terms);
    const double variation = (counts - counts.mean()).square().sum();

    // The leading columns of a QR decomposition are that of the leading columns, so one serves all.
    const Eigen::HouseholderQR<MatrixXd> qr(basis);
    const VectorXd projected = qr.householderQ().transpose() * counts.matrix();
    for (Index terms = 2; terms <= most_terms; ++terms) {
        const VectorXd coefficients = qr.matrixQR()
                                          .topLeftCorner(terms, terms)
                                          .triangularView<Eigen::Upper>()
                                          .solve(projected.head(terms));
        const VectorXd residuals = counts.matrix() - basis.leftCols(terms) * coefficients;
        PolynomialFit &fit = fits[static_cast<size_t>(terms - 2)];
        fit.rmse = std::sqrt(residuals.squaredNorm() / static_cast<double>(counts.size()));
        fit.r2 = 1 - residuals.squaredNorm() / variation;
        fit.non_decreasing = never_falls(probed.leftCols(terms) * coefficients);
        fit.residuals.assign(residuals.begin(), residuals.end());
    }
    return fits;
}

const PolynomialFit *best_fit(const std::vector<PolynomialFit> &fits) {
    const PolynomialFit *best = nullptr;
    for (const PolynomialFit &fit : fits) {
        if (fit.non_decreasing == true && (!best || fit.r2 > best->r2 + kNoise)) best = &fit;
    }
    return best;
}

PowerLaw fit_power_law(const std::vector<double> &x, const std::vector<double> &y) {
    std::vector<double> log_x, log_y;
    for (size_t at = 0; at < y.size(); ++at) {
        if (y[at] <= 0) continue;
        log_x.push_back(std::log(x[at]));
        log_y.push_back(std::log(y[at]));
    }
    if (log_y.size() < 3) return {};
    const ArrayXd across = as_array(log_x), up = as_array(log_y);
    const ArrayXd centred = across - across.mean();
    const double slope = varies(up) ? (centred * up).sum() / centred.square().sum() : 0;
    return {slope, std::exp(up.mean() - slope * across.mean()),
            std::pow(correlation(log_x, log_y), 2)};
}

double correlation(const std::vector<double> &x, const std::vector<double> &y) {
    ArrayXd one = as_array(x), other = as_array(y);
    if (!varies(one) || !varies(other)) return NAN;
    one -= one.mean();
    other -= other.mean();
    return (one * other).sum() / std::sqrt(one.square().sum() * other.square().sum());
}

}  // namespace sgrapp::cli
