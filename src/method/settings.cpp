#include "method/settings.hpp"

#include <cmath>

#include "method/method.hpp"

namespace sgrapp {

// Each comparison is false for NaN.
void Settings::check_ranges() const {
    require(find_method(method) != nullptr, "the method is unknown");
    require(time_unit >= SGRAPP_TIME_UNKNOWN && time_unit <= SGRAPP_TIME_DECIMAL,
            "the time unit is unknown");
    require(window <= kMostEdges || window == SGRAPP_WINDOW_MANUAL,
            "window must be at most 2^30 timestamps");
    require(max_edges >= 4 && max_edges <= kMostEdges, "max_edges must be from 4 to 2^30");
    require(slide >= 0 && span >= 0, "a span or slide must be above 0");
    require(alpha >= 0 && alpha <= 10, "alpha must be from 0 to 10");
    require(tolerance >= 0 && std::isfinite(tolerance), "tolerance must be finite and at least 0");
    require(alpha_step >= 0 && alpha_step <= 1, "alpha_step must be from 0 to 1");
    require(gamma > 0 && gamma <= 0.99, "gamma must be above 0 and at most 0.99");
    require(max_window_records >= 1 && max_window_records <= kMostEdges,
            "max_window_records must be from 1 to 2^30");
    require(max_reports >= 1 && max_reports <= 1 << 24, "max_reports must be from 1 to 2^24");
}

void Settings::check() const {
    check_ranges();
    const MethodKind &kind = *find_method(method);
    require(window != 0 || !kind.needs_windows,
            "sgrapp and sgrapp-x estimate window by window, so window cannot be 0");
    require(span == 0 || kind.keeps_edges,
            "a span needs auto or exact: the other methods cannot forget an edge");
    require(slide == 0 || kind.keeps_edges, "a slide needs auto or exact");
    require(span == 0 || span >= slide, "the span must be at least the slide");
}

}  // namespace sgrapp
