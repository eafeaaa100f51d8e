#include "evaluation/score.hpp"

#include <algorithm>

namespace sgrapp::cli {

void Scorer::add(const Run &run) {
    std::vector<double> estimates(windows_.size());
    for (size_t at = 0; at < windows_.size(); ++at) {
        const Run::Window &window = run.windows[at];
        estimates[at] = window.estimate;
        sums_[at].estimates += window.estimate;
        sums_[at].records += static_cast<double>(window.records);
        sums_[at].seconds += window.seconds;

        if (window.basis == SGRAPP_BASIS_EXACT || window.basis == SGRAPP_BASIS_MODELLED) continue;
        if (windows_.is_scored(at))
            sampled_mape_.add(std::abs(windows_.error(at, window.estimate)));
        if (std::isnan(window.lower)) continue;
        const auto truth = static_cast<double>(windows_.truths[at]);
        coverage_.add(window.lower <= truth && truth <= window.upper ? 1 : 0);
        if (truth > 0) half_width_.add((window.upper - window.lower) / 2 / truth);
    }
    mape_.add(windows_.mape(estimates));
    if (windows_.size() > 0)
        final_error_.add(std::abs(windows_.error(windows_.size() - 1, run.total)));
    memory_bytes_ = std::max(memory_bytes_, run.memory_bytes);
    ++runs_;
}

std::vector<WindowScore> Scorer::each_window() const {
    const auto runs = static_cast<double>(runs_);
    std::vector<WindowScore> scores;
    double records = 0, seconds = 0;
    for (const Sums &sums : sums_) {
        records += sums.records;
        seconds += sums.seconds;
        const double estimate = sums.estimates / runs;
        scores.push_back({estimate, windows_.error(scores.size(), estimate), sums.seconds / runs,
                          sums.records / sums.seconds, records / seconds});
    }
    return scores;
}

Score Scorer::score() const {
    Mean latency, window_throughput;
    double max_latency = NAN, throughput = NAN;
    for (const WindowScore &window : each_window()) {
        latency.add(window.latency);
        window_throughput.add(window.window_throughput);
        max_latency = std::fmax(max_latency, window.latency);
        throughput = window.throughput;
    }
    return {.setting = setting_,
            .windows = &windows_,
            .runs = runs_,
            .mape = mape_.value(),
            .mape_deviation = mape_.deviation(),
            .sampled_mape = sampled_mape_.value(),
            .final_error = final_error_.value(),
            .intervals = coverage_.count(),
            .coverage = coverage_.value(),
            .half_width = half_width_.value(),
            .latency = latency.value(),
            .max_latency = max_latency,
            .window_throughput = window_throughput.value(),
            .throughput = throughput,
            .memory_bytes = memory_bytes_};
}

void GridScore::add(const Scorer &scorer) {
    scores.push_back(scorer.score());
    const size_t last = scores.size() - 1;
    const double mape = scores[last].mape;
    const bool is_first = last == 0 || (std::isnan(scores[best].mape) && !std::isnan(mape));
    if (is_first || mape > scores[worst].mape) worst = last;
    if (is_first || mape < scores[best].mape) {
        best = last;
        best_windows = scorer.each_window();
    }
}

double GridScore::share_within(double mape) const {
    double defined = 0, within = 0;
    for (const Score &score : scores) {
        defined += std::isnan(score.mape) ? 0 : 1;
        within += score.mape <= mape ? 1 : 0;
    }
    return defined > 0 ? within / defined : NAN;
}

}  // namespace sgrapp::cli
