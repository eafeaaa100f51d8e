// The edges with the least support are peeled off, again and again. An edge's wing number is the
// highest that the least support has been by the time it goes.
//
// The work goes in stages, and each starts with a fresh count of the edges that are left. If their
// index fits, one stage peels them all. Otherwise a stage walks around each edge that it peels, and
// ends once the graph has shrunk, or when a fresh count would be cheaper than the walks.
#include "dense/wings.hpp"

#include "count/whole_graph.hpp"
#include "dense/bloom_index.hpp"
#include "dense/edge_walk.hpp"

namespace sgrapp {
namespace {

// Roughly what a new stage costs for each edge, in steps of a walk, apart from its count.
constexpr uint64_t kStageStepsPerEdge = 150;

// That count takes a step for each wedge, or by sweeps a step for each edge and so many vertices.
constexpr uint64_t kVerticesPerSweptStep = 128;

// A stage of walks ends when this share of its edges is left.
constexpr double kShareLeftByWalks = 0.75;

class WingPeeling {
public:
    WingPeeling(size_t edges, Progress &progress) : edges_(edges), progress_(progress) {
        peeled_.reserve(edges);
    }

    // Peels at least one edge, and returns those that are left.
    RecordLog run_stage(EdgeGraph graph, uint64_t most_indexed_wedges) {
        PeelingQueue<uint32_t> queue(std::move(graph.supports), level_);
        const uint64_t wedges = BloomIndex::wedges_of(graph.lists);
        if (wedges <= most_indexed_wedges) {
            peel_by_index(graph, queue);
        } else {
            peel_by_walks(graph, queue, wedges);
        }
        level_ = queue.level();
        RecordLog rest;
        for (uint32_t edge = 0; edge < graph.edges(); ++edge)
            if (!queue.is_taken(edge)) rest.append(graph.ends_of(edge));
        return rest;
    }

    std::vector<Support> peeled() && { return std::move(peeled_); }

private:
    std::span<const uint32_t> take_lowest(const EdgeGraph &graph, PeelingQueue<uint32_t> &queue) {
        progress_.set(peeled_.size(), edges_);
        const auto edges = queue.take_lowest();
        for (const uint32_t edge : edges) peeled_.push_back({graph.ends_of(edge), queue.level()});
        return edges;
    }

    void peel_by_index(EdgeGraph &graph, PeelingQueue<uint32_t> &queue) {
        auto edges = take_lowest(graph, queue);
        if (queue.left() == 0) return;
        BloomIndex index(graph);
        while (queue.left() > 0) {
            index.remove(edges, queue);
            edges = take_lowest(graph, queue);
        }
    }

    void peel_by_walks(EdgeGraph &graph, PeelingQueue<uint32_t> &queue, uint64_t wedges) {
        const uint64_t edge_count = graph.edges();
        const uint64_t by_sweeps = edge_count * graph.lists.size() / kVerticesPerSweptStep;
        const uint64_t stage_steps = kStageStepsPerEdge * edge_count + std::min(wedges, by_sweeps);
        EdgeWalk walk(graph);
        while (true) {
            const auto edges = take_lowest(graph, queue);
            if (static_cast<double>(queue.left()) <= kShareLeftByWalks * graph.edges()) return;
            uint64_t steps = 0;
            for (const uint32_t edge : edges) steps += walk.steps_for(edge);
            if (steps > stage_steps) return;
            for (const uint32_t edge : edges) walk.remove(edge, queue);
        }
    }

    size_t edges_;
    Progress &progress_;
    uint32_t level_ = 0;
    std::vector<Support> peeled_;
};

}  // namespace

std::vector<Support> wing_numbers(OrderedGraph graph, Workspace &workspace, Progress &progress,
                                  uint64_t most_indexed_wedges) {
    WingPeeling peeling(graph.edges(), progress);
    while (graph.edges() > 0) {
        EdgeGraph stage(std::move(graph), workspace);
        workspace.scratch.release();
        WholeGraph rest(workspace.kernel.name, workspace.threads,
                        peeling.run_stage(std::move(stage), most_indexed_wedges));
        graph = rest.ordered();
    }
    return std::move(peeling).peeled();
}

}  // namespace sgrapp
