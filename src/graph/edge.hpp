// Edges and records under the caller's ids.
#pragma once

#include <sgrapp.h>

#include <compare>
#include <cstddef>
#include <cstdint>
#include <span>

namespace sgrapp {

// Keeps every index and offset within 32 bits, and every count of butterflies within 64.
inline constexpr uint64_t kMostEdges = uint64_t{1} << 30;

enum Side : uint8_t { kLeft = 0, kRight = 1 };

constexpr Side opposite(Side side) { return side == kLeft ? kRight : kLeft; }

struct Edge {
    uint64_t left;
    uint64_t right;

    uint64_t operator[](Side side) const { return side == kLeft ? left : right; }
    auto operator<=>(const Edge &) const = default;  // NOLINT(modernize-use-nullptr)
};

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
