// Runs settings on one stream. The truth is counted once, and a window once for all alphas.
#pragma once

#include <functional>
#include <optional>

#include "evaluation/score.hpp"

namespace sgrapp::cli {

class Experiment {
public:
    // Finds the windows and the truth. `plan` and `options` must outlive it.
    Experiment(Recording stream, const Plan &plan, sgrapp_options *options);

    const Census &census() const { return census_; }
    bool has_deletes() const { return stream_.has_deletes; }
    const std::vector<Windows> &cuts() const { return cuts_; }

    // Those of the plan.
    const std::vector<Setting> &settings() const { return settings_; }

    // The true count at the end.
    uint64_t butterflies() const { return cuts_[0].size() > 0 ? cuts_[0].truths.back() : 0; }

    // Each of `settings` has a window of the plan. `sink` is given it as soon as it has run.
    std::vector<GridScore> run(const std::vector<Setting> &settings,
                               const std::function<void(const Scorer &)> &sink) const;

private:
    using ShareSink = std::function<void(double share_done)>;

    void cut_windows();
    void find_truths();
    void configure(const Setting &setting) const;
    Run time_run(const Setting &setting, const Windows &windows, uint64_t seed,
                 const ShareSink &show) const;
    void replay(const Setting &setting, const Windows &windows, Run &run) const;

    const Plan &plan_;
    sgrapp_options *options_;
    Recording stream_;
    Census census_;
    Recording without_repeats_;  // Empty unless a baseline needs it.
    std::vector<Windows> cuts_;
    std::optional<Run> exact_run_;  // The timed run of `exact`, if that gave the truths.
    std::vector<Setting> settings_;
};

}  // namespace sgrapp::cli
