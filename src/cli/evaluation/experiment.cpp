#include "evaluation/experiment.hpp"

#include <algorithm>
#include <chrono>

#include "library/calls.hpp"
#include "notation/text.hpp"
#include "output/console.hpp"

namespace sgrapp::cli {
namespace {

// The windows of all settings together. Even when they are only replayed, these take a minute.
constexpr uint64_t kMostEstimates = 1'000'000'000;

// The windows of all lengths together, which are held in memory.
constexpr uint64_t kMostWindows = 50'000'000;

}  // namespace

Experiment::Experiment(Recording stream, const Plan &plan, sgrapp_options *options)
    : plan_(plan), options_(options), stream_(std::move(stream)) {
    show_stage("finding the repeats", -1, stream_.size());
    census_ = take_census(stream_);
    show_stage("cutting windows", -1, stream_.size());
    cut_windows();
    find_truths();
    Counts lengths;
    for (const Windows &windows : cuts_) lengths.push_back(windows.length);
    settings_ = plan.settings(census_, butterflies(), lengths);
    if (plan.has(is_baseline)) {
        for (const uint64_t at : census_.arrivals) without_repeats_.add(stream_[at]);
    }
}

void Experiment::cut_windows() {
    const Counts lengths = plan_.windows(census_);
    if (lengths.empty()) cuts_.push_back(cut_sensibly(stream_, census_.timestamps, options_));
    const uint64_t settings_per_length = plan_.settings(census_, 0, {1}).size();
    const uint64_t most = std::min(kMostWindows, kMostEstimates / settings_per_length);
    uint64_t windows = 0;
    for (const uint64_t length : lengths) {
        cuts_.push_back(cut(stream_, length, options_));
        windows += cuts_.back().size();
        if (windows <= most) continue;
        throw UsageError("the grid is too large: with " + counted(settings_per_length, "setting") +
                         " for each --window, those may make at most " + counted(most, "window") +
                         " in all; give longer windows or fewer settings");
    }
}

void Experiment::find_truths() {
    const bool times_exact =
        plan_.has([](sgrapp_method method) { return method == SGRAPP_METHOD_EXACT; });
    if (!times_exact || cuts_.size() > 1) return add_truths(stream_, cuts_, options_);

    Setting setting{};
    setting.method = SGRAPP_METHOD_EXACT;
    setting.window = cuts_[0].length;
    configure(setting);
    exact_run_ = time_run(setting, cuts_[0], 0, [this](double share) {
        show_progress("the truth", share, stream_.size());
    });
    for (const Run::Window &window : exact_run_->windows) cuts_[0].truths.push_back(window.exact);
}

std::vector<GridScore> Experiment::run(const std::vector<Setting> &settings,
                                       const std::function<void(const Scorer &)> &sink) const {
    std::vector<GridScore> grids;
    Run timed;
    for (size_t at = 0; at < settings.size(); ++at) {
        const Setting &setting = settings[at];
        const Windows &windows = *std::ranges::find(cuts_, setting.window, &Windows::length);
        const bool starts_grid = at == 0 || !setting.shares_grid_with(settings[at - 1]);
        if (starts_grid) grids.emplace_back();
        // Alpha changes neither the work nor the memory, so one timed run serves them all.
        const bool only_alpha_is_new = !starts_grid && setting.window == settings[at - 1].window;

        configure(setting);
        Scorer scorer(setting, windows);
        const uint64_t seeds = is_random(setting.method) ? plan_.seeds() : 1;
        for (uint64_t seed = 0; seed < seeds; ++seed) {
            const ShareSink show = [&](double of_run) {
                const double of_setting =
                    (static_cast<double>(seed) + of_run) / static_cast<double>(seeds);
                const double of_all =
                    (static_cast<double>(at) + of_setting) / static_cast<double>(settings.size());
                show_progress(name_of(kMethods, setting.method), of_all, stream_.size());
            };
            show(0);
            if (only_alpha_is_new) {
                replay(setting, windows, timed);
            } else if (setting.method == SGRAPP_METHOD_EXACT && exact_run_) {
                timed = *exact_run_;
            } else {
                timed = time_run(setting, windows, plan_.first_seed() + seed, show);
            }
            scorer.add(timed);
        }
        grids.back().add(scorer);
        sink(scorer);
    }
    end_progress();
    return grids;
}

void Experiment::configure(const Setting &setting) const {
    const sgrapp_method method = setting.method;
    // Without its repeats the stream has fewer timestamps, so a baseline is told where to close.
    const uint64_t window = is_baseline(method) ? SGRAPP_WINDOW_MANUAL : setting.window;
    check(sgrapp_options_set_method(options_, method), options_);
    check(sgrapp_options_set_window(options_, window), options_);
    if (is_modelled(method)) check(sgrapp_options_set_alpha(options_, setting.alpha), options_);
    if (is_random(method))
        check(sgrapp_options_set_max_edges(options_, setting.max_edges), options_);
    if (method == SGRAPP_METHOD_SGRAPP_X)
        check(sgrapp_options_set_supervise(options_, setting.supervise), options_);
}

Run Experiment::time_run(const Setting &setting, const Windows &windows, uint64_t seed,
                         const ShareSink &show) const {
    check(sgrapp_options_set_seed(options_, seed), options_);
    const Counter counter = make_counter(options_);
    const bool drops_repeats = is_baseline(setting.method);
    const Recording &stream = drops_repeats ? without_repeats_ : stream_;
    const Counts &arrivals = census_.arrivals;

    // A window of nothing but repeats gives a baseline no record, and its last report stands.
    sgrapp_report last = SGRAPP_REPORT_INIT;
    const ReportSink keep = [&last](const sgrapp_report &report) { last = report; };
    Run run;
    uint64_t from = 0;
    for (uint64_t to : windows.ends) {
        if (drops_repeats)
            to = static_cast<uint64_t>(std::ranges::lower_bound(arrivals, to) - arrivals.begin());
        const auto start = std::chrono::steady_clock::now();
        stream.push(counter.get(), from, to);
        close_window(counter.get(), keep);
        const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start;
        run.windows.push_back({last.estimate, last.lower, last.upper, last.exact, last.basis,
                               to - from, spent.count()});
        run.memory_bytes = std::max(run.memory_bytes, info_of(counter.get()).memory_bytes);
        from = to;
        show(static_cast<double>(to) / static_cast<double>(stream.size()));
    }
    run.total = query(counter.get()).value;
    return run;
}

void Experiment::replay(const Setting &setting, const Windows &windows, Run &run) const {
    const std::vector<double> estimates = windows.replay(options_, setting.supervise);
    for (size_t at = 0; at < windows.size(); ++at) run.windows[at].estimate = estimates[at];
    if (!estimates.empty()) run.total = estimates.back();
}

}  // namespace sgrapp::cli
