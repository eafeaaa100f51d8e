// Counting for many light vertices against a few heavy ones, such as questions by their tags. A
// table holds, for each pair of heavy vertices, how many neighbours they share. A light vertex adds
// one for each pair of its neighbours, and each such step makes as many butterflies as the pair had
// neighbours before.
//
// This needs no lists and no sort, but the records of each light vertex must stand together.
#pragma once

#include <cstdint>
#include <optional>

#include "graph/numbering.hpp"

namespace sgrapp {

// Gives nothing if the records are not of that kind. There may be repeats.
std::optional<uint64_t> count_by_pair_table(const NumberedEdges &edges, Scratch &scratch);

}  // namespace sgrapp
