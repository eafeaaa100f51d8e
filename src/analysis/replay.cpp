// The paper's methods see only a few figures of each window, and those do not depend on alpha. So
// its section 5, which tries many alphas, needs the windows counted only once.
#include "analysis/replay.hpp"

#include <algorithm>
#include <vector>

#include "method/method.hpp"

namespace sgrapp {

void replay(Settings settings, const CountedWindows &windows, std::span<double> estimates) {
    check_settings(settings);
    require(kind_of(settings).needs_windows, "only sgrapp and sgrapp-x can be replayed");
    settings.supervise = 0;
    Workspace workspace;
    const auto method = make_method(settings, workspace);

    std::vector<double> results(estimates.size());
    for (size_t at = 0; at < results.size(); ++at) {
        if (settings.method == SGRAPP_METHOD_SGRAPP_X && windows.truths[at] != SGRAPP_UNKNOWN)
            method->set_truth(at, windows.truths[at]);
        const uint64_t change = windows.edges[at] - (at > 0 ? windows.edges[at - 1] : 0);
        results[at] = method
                          ->close({.butterflies = windows.butterflies[at],
                                   .timestamps = windows.timestamps[at],
                                   .tally = {static_cast<int64_t>(change), 0}},
                                  0)
                          .value;
    }
    std::ranges::copy(results, estimates.begin());
}

}  // namespace sgrapp
