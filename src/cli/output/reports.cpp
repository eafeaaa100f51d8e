#include "output/reports.h"

#include <fmt/core.h>

#include <cmath>

#include "library.h"
#include "output/console.h"

namespace sgrapp::cli {
namespace {

// A table is printed as it grows, so it keeps room for these many characters.
constexpr int room_for_records = 11;
constexpr int room_for_butterflies = 17;
constexpr int room_for_basis = 12;

std::string in_table(const Value &value) { return spell(value, Format::table); }

}  // namespace

Fields ReportWriter::fields_of(const sgrapp_report &report) const {
    constexpr int hidden = Field::hidden;
    const int bound = info_.method == SGRAPP_METHOD_AUTO ? room_for_butterflies : hidden;
    const int time = info_.time_unit == SGRAPP_TIME_DATE ? 0 : 10;
    Fields fields{
        {"window", Count{report.window}, 7},
        {"records", Count{report.records}, room_for_records},
        {"start", Time{report.start, info_.time_unit}, time},
        {"end", Time{report.end, info_.time_unit}, time},
        {"window_butterflies", Count{report.window_butterflies}},
        {"estimate", exact_or(report.exact, report.estimate), room_for_butterflies},
        {"lower", exact_or(report.exact, report.lower), bound},
        {"upper", exact_or(report.exact, report.upper), bound},
        {"basis", name_of(bases, report.basis), room_for_basis},
        {"partial", report.partial},
        {"edges", Approximate{report.edges}, hidden},
        {"sample_butterflies", Count{report.sample_butterflies}, hidden},
        {"alpha", Real{report.alpha, 3}, info_.method == SGRAPP_METHOD_SGRAPP_X ? 0 : hidden},
        {"window_records", Count{report.window_records}, hidden},
        {"window_timestamps", Count{report.window_timestamps}, hidden},
        {"window_edges", Count{report.window_edges}, hidden},
        {"window_left_vertices", Count{report.window_left_vertices}, hidden},
        {"window_right_vertices", Count{report.window_right_vertices}, hidden},
        {"window_late_records", Count{report.window_late_records}, hidden},
        {"window_dropped_records", Count{report.window_dropped_records}, hidden},
    };
    // In CSV the total is a row like the others.
    if (format_ == Format::csv) fields.push_back({"final", false});
    return fields;
}

void ReportWriter::write(const sgrapp_report &report) {
    writer_.write(fields_of(report));
    has_rows_ = true;
}

void ReportWriter::write_total(const sgrapp_estimate &total) {
    const Value estimate = exact_or(total.exact, total.value);
    const std::string basis = name_of(bases, total.basis);
    if (format_ == Format::table) {
        const bool has_interval = total.basis != SGRAPP_BASIS_EXACT && !std::isnan(total.lower);
        const std::string interval =
            fmt::format("; 95% interval {} to {}", in_table(Approximate{total.lower}),
                        in_table(Approximate{std::ceil(total.upper)}));
        print(fmt::format("{}{} {} in {}{} ({}{})\n", has_rows_ ? "\n" : "", in_table(estimate),
                          total.exact == 1 ? "butterfly" : "butterflies",
                          info_.span > 0 ? "the last span of " : "",
                          counted(total.records, "record"), basis, has_interval ? interval : ""));
        return;
    }
    const Fields fields{
        {"final", true},
        {"records", Count{total.records}},
        {"estimate", estimate},
        {"lower", exact_or(total.exact, total.lower)},
        {"upper", exact_or(total.exact, total.upper)},
        {"basis", basis},
        {"edges", Approximate{total.edges}},
        {"sample_butterflies", Count{total.sample_butterflies}},
    };
    if (format_ == Format::jsonl) return writer_.write(fields);
    Fields row = fields_of(SGRAPP_REPORT_INIT);
    for (Field &field : row) {
        const auto same = std::ranges::find(fields, field.name, &Field::name);
        field.value = same != fields.end() ? same->value : Absent{};
    }
    writer_.write(row);
}

}  // namespace sgrapp::cli
