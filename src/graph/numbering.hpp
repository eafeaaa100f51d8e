#pragma once

#include <cstdint>
#include <span>

#include "graph/records.hpp"
#include "runtime/scratch.hpp"

namespace sgrapp {

// Writes an index for each of `ids`, equal where they are equal, and returns a bound on the
// indexes that is at most their number. Some indexes below the bound may be unused.
uint32_t number_ids(Ids ids, std::span<uint32_t> indexes, Scratch &scratch);

}  // namespace sgrapp
