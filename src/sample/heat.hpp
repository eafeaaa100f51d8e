// Where in a sample its butterflies are, in a table far smaller than the sample.
//
// The vertices of each side are hashed into buckets. A bucket's heat is the mean support of the
// edges at its vertices, over that of all edges. So the vertices of a dense block are hot, and an
// edge that comes or goes there is likely to make or break many butterflies.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "codec/packing.hpp"
#include "graph/hash.hpp"
#include "runtime/capacity.hpp"

namespace sgrapp {

class Heat {
public:
    // The heat of an average edge. Heats are integers so that their sums do not follow their order.
    static constexpr uint64_t kAverage = 8;

    // With no buckets: nothing has been measured.
    Heat() = default;

    // All cold, for a sample of this many edges.
    explicit Heat(size_t edges) {
        const size_t count =
            std::clamp(std::bit_ceil(edges / kEdgesPerBucket), kFewestBuckets, kMostBuckets);
        for (auto &side : heats_) side.resize(count);
    }

    size_t buckets() const { return heats_[kLeft].size(); }
    size_t bytes() const { return bytes_of(heats_[kLeft], heats_[kRight]); }

    uint16_t bucket_of(uint64_t id) const {
        return static_cast<uint16_t>(mix(id + kGolden) & (buckets() - 1));
    }
    uint64_t of(Side side, uint64_t id) const { return heats_[side][bucket_of(id)]; }

    void set(Side side, size_t bucket, double times_average) {
        const double rounded = std::min<double>(times_average * kAverage + 0.5, UINT16_MAX);
        heats_[side][bucket] = static_cast<uint16_t>(rounded);
    }

    void save(Packer &packer) const {
        packer.number(buckets());
        for (const auto &side : heats_)
            for (const uint16_t heat : side) packer.number(heat);
    }

    void load(Unpacker &unpacker) {
        const size_t count = unpacker.length(kMostBuckets, 2);
        Unpacker::expect(count == 0 || (count >= kFewestBuckets && std::has_single_bit(count)),
                         "the state is damaged: a table has a size that is never made");
        for (auto &side : heats_) {
            side.resize(count);
            for (uint16_t &heat : side) unpacker.choice(heat, uint16_t{UINT16_MAX});
        }
    }

private:
    // A block's vertex shares its bucket with about this many other edges, which cool it.
    static constexpr size_t kEdgesPerBucket = 16;
    static constexpr size_t kFewestBuckets = 16;
    static constexpr size_t kMostBuckets = size_t{1} << 16;

    std::array<std::vector<uint16_t>, 2> heats_;
};

}  // namespace sgrapp
