// Groups a batch of changed edges by vertex, since all of one vertex's are counted for about the
// cost of one.
#pragma once

#include <cstdint>
#include <span>

#include "graph/dynamic_graph.hpp"
#include "runtime/scratch.hpp"

namespace sgrapp {

class LinkGroups {
public:
    // Some edges of one vertex.
    struct Group {
        Side side;
        uint32_t vertex;
        std::span<const uint32_t> neighbours;
        std::span<const Link> links;
    };

    // `marks` has a 0 for each vertex of either side, before and after.
    LinkGroups(const DynamicGraph &graph, std::span<const Link> links, std::span<uint32_t> marks,
               Scratch &scratch);

    // All of them, in the order of the groups.
    std::span<const Link> links() const { return links_; }

    bool done() const { return next_ == links_.size(); }

    // Its neighbours last until the next call.
    Group next();

private:
    Array<Link> links_;
    Array<uint32_t> neighbours_;
    Side usual_side_ =
        kLeft;  // The first links are grouped by this side, and the rest by the other.
    size_t usual_count_ = 0;
    size_t next_ = 0;
};

}  // namespace sgrapp
