// Batches of records, as the flat arrays that callers give.
#pragma once

#include <sgrapp.h>

#include <cstddef>
#include <cstdint>
#include <span>

#include "codec/edge.hpp"

namespace sgrapp {

using Ids = std::span<const uint64_t>;

// A view of a batch.
struct Records {
    const uint64_t *lefts = nullptr;
    const uint64_t *rights = nullptr;
    const int64_t *times = nullptr;  // Null where time plays no part.
    const uint8_t *ops = nullptr;    // Null if all are inserts.
    size_t size = 0;

    Edge edge(size_t at) const { return {lefts[at], rights[at]}; }
    bool deletes(size_t at) const { return ops && ops[at] == SGRAPP_OP_DELETE; }

    bool has_deletes() const {
        uint8_t any = 0;
        for (size_t at = 0; ops && at < size; ++at) any |= ops[at];
        return any != 0;
    }

    Records slice(size_t from, size_t count) const {
        return {lefts + from, rights + from, times ? times + from : nullptr,
                ops ? ops + from : nullptr, count};
    }
};

}  // namespace sgrapp
