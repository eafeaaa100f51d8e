// An edge under the caller's ids.
#pragma once

#include <compare>
#include <cstdint>

namespace sgrapp {

enum Side : uint8_t { kLeft = 0, kRight = 1 };

constexpr Side opposite(Side side) { return side == kLeft ? kRight : kLeft; }

struct Edge {
    uint64_t left;
    uint64_t right;

    uint64_t operator[](Side side) const { return side == kLeft ? left : right; }
    auto operator<=>(const Edge &) const = default;  // NOLINT(modernize-use-nullptr)
};

}  // namespace sgrapp
