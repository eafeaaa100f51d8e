// The butterflies among the edges that have come into a sample since it was last counted. They show
// a new dense block as it forms, however few of its edges each window brings.
//
// Only a large number of them matters, so the edges are sampled once more: of those whose hash
// passes, at a rate that is halved whenever they are too many.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "codec/packing.hpp"
#include "count/live_count.hpp"

namespace sgrapp {

class Newcomers {
public:
    Newcomers() = default;

    // Holds up to `most` edges. The rate starts as low as still shows `noticeable` butterflies.
    Newcomers(size_t most, double noticeable);

    void add(Edge edge) noexcept;

    // An estimate, in butterflies of the sample.
    double butterflies(Workspace &workspace);

    // Frees what butterflies() can build again.
    void drop_graph() noexcept;

    size_t bytes() const { return bytes_of(edges_) + (graph_ ? graph_->bytes() : 0); }
    size_t save_bound() const { return 2 * kMostNumberBytes * edges_.size(); }
    void save(Packer &packer) const;
    void load(Unpacker &unpacker, size_t most);

private:
    bool passes(Edge edge) const;

    size_t most_ = 0;
    uint64_t halvings_ = 0;
    std::vector<Edge> edges_;  // An edge that left and came back stands twice.
    std::optional<LiveCount> graph_;
    size_t in_graph_ = 0;  // The graph has this many of the first edges.
};

}  // namespace sgrapp
