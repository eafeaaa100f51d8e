#include "html/count_page.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "library/calls.hpp"
#include "notation/dates.hpp"
#include "notation/text.hpp"

namespace sgrapp::cli {
namespace {

constexpr size_t kMostStretches = 1024;

std::string interval_of(const sgrapp_estimate &total) {
    std::string basis = name_of(kBases, total.basis);
    if (total.basis == SGRAPP_BASIS_EXACT || std::isnan(total.lower)) return basis;
    return fmt::format("{}; 95% interval {} to {}", basis,
                       spell(Approximate{total.lower}, Format::kTable),
                       spell(Approximate{std::ceil(total.upper)}, Format::kTable));
}

// Logarithmic for values that lie orders of magnitude apart, unless that would hide a 0.
Scale scale_for(const Reals &values) {
    double least = INFINITY, greatest = 0;
    for (const double value : values) {
        least = std::fmin(least, value);
        greatest = std::fmax(greatest, value);
    }
    return least > 0 && greatest > 100 * least ? Scale::kLog : Scale::kWhole;
}

}  // namespace

void CountPage::add(const sgrapp_report &report) {
    if (windows_++ % windows_per_stretch_ == 0) {
        if (stretches_.size() == kMostStretches) {
            for (size_t at = 0; at < kMostStretches / 2; ++at) {
                const Stretch &early = stretches_[2 * at], &late = stretches_[2 * at + 1];
                stretches_[at] = {late.last,
                                  std::fmax(early.most_butterflies, late.most_butterflies)};
            }
            stretches_.resize(kMostStretches / 2);
            windows_per_stretch_ *= 2;
        }
        stretches_.push_back({report, NAN});
    }
    Stretch &stretch = stretches_.back();
    stretch.last = report;
    if (report.window_butterflies != SGRAPP_UNKNOWN) {
        stretch.most_butterflies =
            std::fmax(stretch.most_butterflies, static_cast<double>(report.window_butterflies));
    }
}

Page CountPage::page(const Texts &input_paths, const sgrapp_info &info,
                     const sgrapp_estimate &total, int zone_minutes) const {
    Page page("Butterflies in the stream", input_paths);
    page.figure(info.span ? "Butterflies in the last span" : "Butterflies",
                exact_or(total.exact, total.value), interval_of(total));
    page.figure("Records", Count{info.records}, grouped(info.late_records) + " of them late");
    page.figure("Windows", Count{windows_}, "closed in this run");
    page.figure("Method", name_of(kMethods, info.method),
                counted(info.kept_edges, "edge") + " kept");

    // With an origin a window does not include its end, so a day drawn there would be a day late.
    const bool is_at_start = info.origin != SGRAPP_NO_TIME;
    Axis time = time_axis(info.time_unit);
    double shift = is_at_start ? -static_cast<double>(info.slide) : 0;
    if (info.time_unit == SGRAPP_TIME_DATE && zone_minutes != 0) {
        time.label += format_zone(zone_minutes);
        shift += 60.0 * zone_minutes * kMicrosecondsPerSecond;
    }
    if (is_at_start) page.note("Each window is drawn at the time when it starts.");

    Reals times, records, inside;
    Series estimate{.name = "estimate"};
    for (const auto &[last, most_butterflies] : stretches_) {
        times.push_back(static_cast<double>(last.end) + shift);
        records.push_back(static_cast<double>(last.records));
        inside.push_back(most_butterflies);
        estimate.y.push_back(last.estimate);
        estimate.lower.push_back(last.lower);
        estimate.upper.push_back(last.upper);
    }
    const bool in_order = info.slide > 0 || info.late_records == 0;
    if (!in_order) page.note("The records are not in time order, so the charts go by records.");
    const Axis x = in_order ? time : Axis{"Records", Scale::kWhole};
    estimate.x = in_order ? times : records;

    const std::string no_window = "Undefined: no window was counted.";
    page.add(LineChart{
        info.span ? "Butterflies in the span" : "Butterflies so far",
        "The line is the count at each window's end. Where it is an estimate with a 95% interval, "
        "a band around it shows that.",
        x,
        {"Butterflies", Scale::kWhole},
        {estimate},
        no_window});
    page.add(LineChart{
        "Butterflies per window",
        windows_per_stretch_ == 1
            ? "Each point is the exact count among one window's own edges, so a spike is a burst."
            : fmt::format("Each point is the greatest exact count among the own edges of one of {} "
                          "windows in a row, so a spike is a burst.",
                          grouped(windows_per_stretch_)),
        x,
        {"Butterflies", scale_for(inside)},
        {{.name = "inside the window", .x = estimate.x, .y = inside, .colour = 3}},
        no_window});
    return page;
}

}  // namespace sgrapp::cli
