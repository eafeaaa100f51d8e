// What the charts of `sgrapp analyze` share: each stream has one name and one colour throughout.
#pragma once

#include <functional>

#include "html/page.hpp"
#include "studies/study.hpp"

namespace sgrapp::cli {

inline constexpr std::array<const char *, 3> kStreamLabels{"this stream", "null model, real stamps",
                                                           "null model, random stamps"};
inline constexpr std::array<const char *, 2> kSideNames{"left", "right"};

inline constexpr const char *kNoRecord = "Undefined: the stream is empty.";
inline constexpr const char *kNoButterfly = "Undefined: there is no butterfly.";

using Points = std::pair<Reals, Reals>;

// A series for each stream, of the x and y that `points` gives for its study.
inline std::vector<Series> each_stream(const Findings &findings, Mark mark,
                                       const std::function<Points(const Study &)> &points) {
    std::vector<Series> all;
    for (const Study &study : findings.studies) {
        auto [x, y] = points(study);
        // The null models often lie on each other.
        const Mark own = all.size() == 2 && mark == Mark::kLine ? Mark::kDashed : mark;
        all.push_back({kStreamLabels.at(all.size()), std::move(x), std::move(y), own});
    }
    return all;
}

// The sections on hubs, in hub_charts.cpp.
void add_hubs(Page &page, const Findings &findings);

}  // namespace sgrapp::cli
