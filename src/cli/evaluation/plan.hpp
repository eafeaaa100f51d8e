// The settings to evaluate: the lists that the flags give, and every combination of them.
#pragma once

#include "evaluation/census.hpp"
#include "flags/flags.hpp"
#include "library/calls.hpp"

namespace sgrapp::cli {

constexpr bool is_modelled(sgrapp_method method) {
    return method == SGRAPP_METHOD_SGRAPP || method == SGRAPP_METHOD_SGRAPP_X;
}

constexpr bool is_baseline(sgrapp_method method) {
    return method == SGRAPP_METHOD_FLEET1 || method == SGRAPP_METHOD_FLEET2 ||
           method == SGRAPP_METHOD_FLEET3;
}

constexpr bool is_random(sgrapp_method method) {
    return has_intervals(method) || is_baseline(method);
}

// What is not the method's own option is SGRAPP_UNKNOWN, or NaN.
struct Setting {
    sgrapp_method method;
    uint64_t supervise;
    uint64_t max_edges;
    uint64_t window;
    double alpha;

    // Whether the two differ at most in window and alpha, which are the axes of the paper's grids.
    bool shares_grid_with(const Setting &other) const {
        return method == other.method && supervise == other.supervise &&
               max_edges == other.max_edges;
    }
};

// A count, or a share of a whole that is known once the stream is read.
struct Amount {
    uint64_t count = 0;
    double share = 0;

    bool operator<(const Amount &other) const {
        return std::pair(count, share) < std::pair(other.count, other.share);
    }
};

sgrapp_info library_defaults();

// The range that ends at `to` or before it. Throws UsageError if it is empty or huge.
std::vector<double> alphas_between(double from, double to, double step);

class Plan {
public:
    // The options that have one value for the whole grid are set on `options`.
    void declare(Flags &flags, sgrapp_options *options);

    // Chooses the methods and refuses what cannot be run, before any input is waited for.
    void settle();

    // Leaves out the methods that cannot take deletes, and says whether there were any.
    bool drop_baselines();

    bool has(bool (*kind)(sgrapp_method)) const;
    bool has_given_budgets() const { return !budgets_.empty(); }
    bool has_given_alphas() const { return !alphas_.empty(); }

    // The windows that were given, if any, in distinct timestamps.
    Counts windows(const Census &census) const;

    // Alpha varies fastest, and then the window.
    std::vector<Setting> settings(const Census &census, uint64_t butterflies,
                                  const Counts &windows) const;

    uint64_t first_seed() const { return first_seed_; }
    uint64_t seeds() const { return seeds_; }

private:
    void choose_methods();
    void refuse_if_huge() const;

    std::vector<sgrapp_method> methods_;
    std::vector<Amount> windows_;
    std::vector<double> alphas_;
    std::vector<Amount> supervisions_;
    std::vector<Amount> budgets_;
    uint64_t first_seed_ = 0;
    uint64_t seeds_ = 5;
};

}  // namespace sgrapp::cli
