#include "counting/metrics.hpp"

#include <fmt/core.h>

#include "output/value.hpp"

namespace sgrapp::cli {
namespace {

// By Prometheus's convention, a name ends in _total if it is that of a counter.
std::string metric(std::string_view name, std::string_view help, const Value &value) {
    const std::string number = spell(value, Format::kCsv);
    return fmt::format("# HELP sgrapp_{0} {1}\n# TYPE sgrapp_{0} {2}\nsgrapp_{0} {3}\n", name, help,
                       name.ends_with("_total") ? "counter" : "gauge",
                       number.empty() ? "NaN" : number);
}

}  // namespace

std::string as_metrics(const sgrapp_info &info, const sgrapp_estimate &estimate,
                       uint64_t bad_rows) {
    std::string text;
    text += metric("butterflies", "The estimate, of the stream so far or of the span.",
                   exact_or(estimate.exact, estimate.value));
    text += metric("butterflies_lower", "The lower bound of its 95% interval.",
                   exact_or(estimate.exact, estimate.lower));
    text += metric("butterflies_upper", "The upper bound of its 95% interval.",
                   exact_or(estimate.exact, estimate.upper));
    text += metric("sample_butterflies", "Butterflies in the sample.",
                   Count{estimate.sample_butterflies});
    text += metric("kept_edges", "Edges that the method holds.", Count{info.kept_edges});
    text +=
        metric("memory_bytes", "Memory that the counter has allocated.", Count{info.memory_bytes});
    text += metric("records_total", "Records taken.", Count{info.records});
    text += metric("late_records_total", "Records that came after a later time.",
                   Count{info.late_records});
    text += metric("dropped_records_total", "Late inserts that were older than the span.",
                   Count{info.dropped_records});
    text += metric("bad_rows_total", "Bad rows since this process started.", Count{bad_rows});
    text += metric("windows_total", "Windows closed.", Count{info.windows});
    return text;
}

}  // namespace sgrapp::cli
