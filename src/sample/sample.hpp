// The edges with the smallest hashes, up to a budget. Which they are depends on neither the order
// of the stream nor its repeats, and two samples with one seed merge into the sample of both.
#pragma once

#include <cstdint>

#include "codec/packing.hpp"
#include "count/kernel.hpp"
#include "runtime/capacity.hpp"
#include "sample/next_out.hpp"
#include "sample/place_index.hpp"

namespace sgrapp {

// A call that throws leaves the sample as it was, but for the records that it says it took.
class Sample {
public:
    Sample(uint64_t seed, size_t budget, const Kernel &kernel)
        : hash_(seed), budget_(budget), kernel_(&kernel) {}

    size_t size() const { return lefts_.size(); }
    Ids lefts() const { return lefts_; }
    Ids rights() const { return rights_; }
    size_t bytes() const { return bytes_of(lefts_, rights_) + index_.bytes() + next_out_.bytes(); }

    // p: the chance that an edge is kept.
    double rate() const { return (static_cast<double>(hash_of(ceiling_)) + 1) * 0x1p-64; }

    // Rises with each edge that comes or goes, and with each other fall of the rate.
    uint64_t changes() const { return changes_; }

    void add(const Records &records, size_t &taken);
    void insert(Edge edge);

    // As insert() for an edge that is known to be absent. It needs no index, which saves memory
    // while the edges are also held elsewhere.
    void adopt(Edge edge);
    // After this, adopt() cannot fail while the sample has no more edges.
    void reserve(size_t edges);

    // May throw halfway.
    void absorb(const Sample &source, Shard shard);

    void save(Packer &packer) const;
    void load(Unpacker &unpacker);

private:
    Records kept() const { return {lefts_.data(), rights_.data(), nullptr, nullptr, size()}; }
    Edge edge_at(size_t place) const { return {lefts_[place], rights_[place]}; }
    Rank rank_of(Edge edge) const { return make_rank(hash_(edge), edge.left); }

    void erase(Edge edge);
    uint32_t admit(Edge edge, Rank rank);
    void lower_ceiling(Rank ceiling);

    NextOut::Entry largest();

    void make_room_in_index();

    EdgeHash hash_;
    size_t budget_;
    const Kernel *kernel_;
    Rank ceiling_ = kAboveAll;  // The least rank ever turned away.
    uint64_t changes_ = 0;
    LargeVector<uint64_t> lefts_;
    LargeVector<uint64_t> rights_;
    PlaceIndex index_;
    NextOut next_out_;
    bool has_erased_ = false;  // Since next_out_ was gathered.
};

}  // namespace sgrapp
