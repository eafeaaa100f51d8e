#include "replay/windows.hpp"

#include <sgrapp_analysis.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "library/calls.hpp"
#include "output/console.hpp"
#include "replay/mean.hpp"

namespace sgrapp::cli {
namespace {

// Even if each closes a window, their reports fit in the queue.
constexpr size_t kRecordsPerPush = 2048;

constexpr uint64_t kSensibleWindows = 100;

Counter counter_of(sgrapp_method method, uint64_t window, sgrapp_options *options) {
    check(sgrapp_options_set_method(options, method), options);
    check(sgrapp_options_set_window(options, window), options);
    return make_counter(options);
}

}  // namespace

uint64_t Windows::scored() const {
    uint64_t count = 0;
    for (size_t at = 0; at < size(); ++at) count += is_scored(at);
    return count;
}

double Windows::error(size_t at, double estimate) const {
    const auto truth = static_cast<double>(truths[at]);
    return truth > 0 ? (estimate - truth) / truth : NAN;
}

double Windows::mape(const std::vector<double> &estimates) const {
    Mean errors;
    for (size_t at = 0; at < size(); ++at) {
        if (is_scored(at)) errors.add(std::abs(error(at, estimates[at])));
    }
    return errors.value();
}

std::vector<double> Windows::replay(const sgrapp_options *options, uint64_t supervised) const {
    Counts known = truths;
    for (size_t at = 0; at < size(); ++at) {
        if (ends[at] > supervised) known[at] = SGRAPP_UNKNOWN;
    }
    std::vector<double> estimates(size());
    check(sgrapp_replay(options, butterflies.data(), edges.data(), timestamps.data(), known.data(),
                        estimates.data(), estimates.size()));
    return estimates;
}

Windows cut(const Recording &stream, uint64_t length, sgrapp_options *options) {
    Windows windows;
    windows.length = length;
    const ReportSink keep = [&windows](const sgrapp_report &report) {
        windows.ends.push_back(report.records);
        windows.butterflies.push_back(report.window_butterflies);
        windows.edges.push_back(static_cast<uint64_t>(report.edges));
        windows.timestamps.push_back(report.window_timestamps);
    };
    const Counter counter = counter_of(SGRAPP_METHOD_SGRAPP, length, options);
    for (size_t from = 0; from < stream.size(); from += kRecordsPerPush) {
        stream.push(counter.get(), from, std::min(from + kRecordsPerPush, stream.size()));
        drain(counter.get(), keep);
    }
    close_window(counter.get(), keep);
    return windows;
}

Windows cut_sensibly(const Recording &stream, uint64_t timestamps, sgrapp_options *options) {
    // A window of one timestamp would close with every record.
    uint64_t length = std::max<uint64_t>(timestamps / kSensibleWindows, 2);
    while (true) {
        Windows windows = cut(stream, length, options);
        // Out of time order, each timestamp comes back in many windows.
        if (windows.size() <= 3 * kSensibleWindows || length >= timestamps) return windows;
        length = std::min(length * windows.size() / kSensibleWindows, timestamps);
    }
}

void add_truths(const Recording &stream, std::vector<Windows> &cuts, sgrapp_options *options) {
    Counts ends;
    for (const Windows &windows : cuts)
        ends.insert(ends.end(), windows.ends.begin(), windows.ends.end());
    std::sort(ends.begin(), ends.end());
    ends.erase(std::unique(ends.begin(), ends.end()), ends.end());

    const Counter counter = counter_of(SGRAPP_METHOD_EXACT, 0, options);
    Counts truths;
    uint64_t done = 0;
    for (const uint64_t end : ends) {
        stream.push(counter.get(), std::exchange(done, end), end);
        truths.push_back(query(counter.get()).exact);
        show_progress("the truth", static_cast<double>(end) / static_cast<double>(stream.size()),
                      end);
    }
    for (Windows &windows : cuts) {
        for (const uint64_t end : windows.ends) {
            const auto place = std::ranges::lower_bound(ends, end) - ends.begin();
            windows.truths.push_back(truths[static_cast<size_t>(place)]);
        }
    }
}

}  // namespace sgrapp::cli
