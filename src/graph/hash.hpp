// The hashes of edges and ids. EdgeHash, VertexHash and Shard are part of the saved format and
// never change.
#pragma once

#include <chrono>
#include <cstdint>

#include "graph/records.hpp"

namespace sgrapp {

__extension__ using uint128 = unsigned __int128;
__extension__ using int128 = __int128;

inline constexpr uint64_t kGolden = 0x9e3779b97f4a7c15;  // 2^64 over the golden ratio.

inline constexpr uint64_t kMixFactors[] = {0xbf58476d1ce4e5b9, 0x94d049bb133111eb};

// A bijection in which each input bit flips each output bit half of the time: SplitMix64's
// finalizer (Steele, Lea and Flood, 2014), with Stafford's constants.
[[gnu::always_inline]] constexpr uint64_t mix(uint64_t x) {
    x = (x ^ (x >> 30)) * kMixFactors[0];
    x = (x ^ (x >> 27)) * kMixFactors[1];
    return x ^ (x >> 31);
}

// The seeded hash that samples edges. Each id is mixed on its own first, so that consecutive and
// strided ids sample as random ones do. For one left id it is a bijection of the right id.
class EdgeHash {
public:
    explicit constexpr EdgeHash(uint64_t seed)
        : EdgeHash(mix(seed + kGolden), mix(seed + 2 * kGolden)) {}
    constexpr EdgeHash(uint64_t left_key, uint64_t right_key)
        : left_key_(left_key), right_key_(right_key) {}

    [[gnu::always_inline]] constexpr uint64_t operator()(Edge edge) const {
        return mix(mix(edge.left ^ left_key_) + mix(edge.right ^ right_key_));
    }

    constexpr uint64_t key(Side side) const { return side == kLeft ? left_key_ : right_key_; }

private:
    uint64_t left_key_;
    uint64_t right_key_;
};

// The seeded hash that samples the vertices of one side. It is independent of the other side's, and
// of the EdgeHash with that seed.
class VertexHash {
public:
    constexpr VertexHash(uint64_t seed, Side side) : key_(mix(seed + (3 + side) * kGolden)) {}

    [[gnu::always_inline]] constexpr uint64_t operator()(uint64_t id) const {
        return mix(id ^ key_);
    }

private:
    uint64_t key_;
};

// One of `count` parts of all edges.
struct Shard {
    uint32_t index = 0;
    uint32_t count = 1;

    static uint32_t of(Edge edge, uint32_t shards) {
        // Digits of pi. No seed gives this pair of keys, so shards are independent of every sample.
        constexpr EdgeHash hash(0x243f6a8885a308d3, 0x13198a2e03707344);
        return static_cast<uint32_t>(uint128{hash(edge)} * shards >> 64);
    }

    bool holds(Edge edge) const { return count == 1 || of(edge, count) == index; }

    // This shard's part of `total`. The parts add up to it.
    uint64_t share(uint64_t total) const { return total / count + (index < total % count); }
};

// The hash of a table, best in its high bits. Each table has a key that no caller knows, so ids
// cannot be chosen to collide. Hence no result may follow a table's order.
class TableHash {
public:
    TableHash() {
        const auto now = std::chrono::steady_clock::now().time_since_epoch().count();
        key_ = mix(mix(static_cast<uint64_t>(now)) + reinterpret_cast<uintptr_t>(this));
        factor_ = mix(key_ + kGolden) | 1;
    }

    // The second product breaks up the runs that the first leaves among evenly spaced ids.
    uint64_t operator()(uint64_t id) const { return scramble(id ^ key_) * kGolden; }

    // One wide product mixes both ids, each under a key of its own.
    uint64_t operator()(Edge edge) const {
        const uint128 product = uint128{edge.left ^ key_} * (edge.right ^ factor_);
        return (static_cast<uint64_t>(product) ^ static_cast<uint64_t>(product >> 64)) * kGolden;
    }

private:
    uint64_t scramble(uint64_t x) const {
        x = (x ^ x >> 32) * factor_;
        return x ^ x >> 32;
    }

    uint64_t key_;
    uint64_t factor_;
};

}  // namespace sgrapp
