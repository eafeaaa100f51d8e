// The counts behind the paper's section 3. sgrapp_analysis.h says what each one means.
#pragma once

#include <sgrapp_analysis.h>

#include <cstdint>
#include <span>
#include <vector>

#include "analysis/history.hpp"
#include "count/workspace.hpp"

namespace sgrapp {

// series.cpp: sections 3.2 and 3.3.1, after each of `prefixes` records.
std::vector<uint64_t> series_at(const History &history, sgrapp_series series,
                                std::span<const uint64_t> prefixes, Workspace &workspace);

// growth.cpp: the butterflies among the first edges, for each of `edges`, which do not fall.
std::vector<uint64_t> butterflies_after(const History &history, std::span<const uint64_t> edges,
                                        Workspace &workspace);

// hubs.cpp: sections 3.3.1 and 3.3.2.
sgrapp_hubs hubs_at(const History &history, uint64_t prefix, Workspace &workspace);

struct VertexFigures {
    uint64_t degree = 0;
    uint64_t butterflies = 0;
};

std::vector<VertexFigures> vertex_figures(const History &history, Side side, Workspace &workspace);

// gaps.cpp: section 3.3. Returns how many of `gaps` it wrote, or throws before it writes.
size_t write_gaps(const History &history, sgrapp_pairs pairs, uint64_t seed,
                  std::span<uint64_t> gaps, Workspace &workspace);

}  // namespace sgrapp
