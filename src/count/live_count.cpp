#include "count/live_count.hpp"

#include <algorithm>
#include <new>

#include "count/butterflies.hpp"
#include "count/link_groups.hpp"

namespace sgrapp {
namespace {

// Measured on the real streams: a step of a local count, and laying out an edge for a recount.
constexpr double kNanosecondsPerStep = 0.6;
constexpr double kLayoutStepsPerEdge = 5;
constexpr uint64_t kStepsAnyway = 1000;

// Deletes are counted, asked for or not, once this many wait, so that they hold little memory.
size_t most_waiting_deletes(size_t edges) { return 1024 + edges / 16; }

// Takes edges out of the graph, and on any way out puts back those that are still out.
class TakenBack {
public:
    TakenBack(DynamicGraph &graph, std::span<const Link> inserts, std::span<const Link> new_order)
        : graph_(graph), rest_(new_order) {
        for (size_t at = inserts.size(); at-- > 0;) graph.undo(inserts[at]);
    }
    TakenBack(const TakenBack &) = delete;
    TakenBack &operator=(const TakenBack &) = delete;
    ~TakenBack() { put_back(rest_.size()); }

    std::span<const Link> put_back(size_t count) noexcept {
        const auto links = rest_.first(count);
        for (const Link link : links) graph_.redo(link);
        rest_ = rest_.subspan(count);
        return links;
    }

private:
    DynamicGraph &graph_;
    std::span<const Link> rest_;
};

}  // namespace

bool LiveCount::insert(Edge edge, Link link) {
    if (graph_.contains(link)) {
        const uint32_t index = deleted_.find(key_of(link));
        if (index != kAbsent) deleted_.erase(index);
        return index != kAbsent;
    }
    if (graph_.edges() == kMostEdges && deleted_.size() > 0) {
        give_up_total();
        return insert(edge);
    }
    if (has_total_ && uncounted_.size() > 1024 + edges() / 4) drop_total();
    if (has_total_) make_room(uncounted_);
    const Link inserted = graph_.insert(edge, link);
    if (has_total_) uncounted_.push_back(inserted);
    return true;
}

void LiveCount::insert_all(const Records &records, std::span<const uint32_t> places, size_t &done) {
    const auto rest = places.subspan(done);
    const auto edge_of = [&](size_t at) { return records.edge(rest[at]); };
    // At the limit, an insert may remove deleted edges, and so forget vertices that have been
    // found.
    if (graph_.edges() + rest.size() > kMostEdges) {
        for (; done < places.size(); ++done) insert(records.edge(places[done]));
        return;
    }
    graph_.for_each_found(rest.size(), edge_of, [&](Edge edge, Link link) {
        insert(edge, link);
        ++done;
    });
}

bool LiveCount::erase(Edge edge) noexcept {
    const Link link = graph_.find(edge);
    if (!is_present(link)) return false;
    try {
        if (has_total_ && deleted_.size() > most_waiting_deletes(edges())) count_changes();
        if (has_total_) deleted_.reserve();
    } catch (const std::exception &) {
        drop_total();  // Without the memory to follow a change, the total waits for a recount.
    }
    if (has_total_) {
        deleted_.add(key_of(link));
    } else {
        remove_deleted();
        remove(link);
    }
    return true;
}

void LiveCount::remove(Link link) noexcept {
    graph_.erase(link);
    for (const Side side : {kLeft, kRight}) graph_.forget_if_isolated(side, link[side]);
}

// Without counting them.
void LiveCount::remove_deleted() noexcept {
    if (deleted_.size() == 0) return;
    deleted_.for_each_index([&](uint32_t index) { remove(link_of(deleted_.key(index))); });
    deleted_ = {};
}

uint64_t LiveCount::butterflies() {
    count_changes();
    if (!has_total_) {
        remove_deleted();
        const Core core(graph_.adjacency(workspace_->scratch), *workspace_);
        const Count count = count_butterflies(core, *workspace_);
        recount_steps_per_edge_ =
            count.nanoseconds / kNanosecondsPerStep / static_cast<double>(edges() + 1);
        total_ = count.butterflies;
        has_total_ = true;
    }
    steps_at_answer_ = local_.steps();
    return total_;
}

void LiveCount::give_up_total() noexcept {
    drop_total();
    remove_deleted();
}

void LiveCount::shrink() {
    give_up_total();
    DynamicGraph compact;
    for_each_edge([&](Edge edge) { compact.insert(edge, compact.find(edge)); });
    graph_ = std::move(compact);
    deleted_ = {};
}

// Leaves the graph alone, since count_inserts() may have some of its edges out.
void LiveCount::drop_total() noexcept {
    has_total_ = false;
    local_ = {};
    release(uncounted_);
}

void LiveCount::save(Packer &packer) const {
    std::vector<Edge> list;
    list.reserve(edges());
    for_each_edge([&](Edge edge) { list.push_back(edge); });
    packer.edge_set(list);
}

void LiveCount::load(Unpacker &unpacker, uint64_t most_edges) {
    unpacker.edge_set(most_edges, [&](Edge edge) { insert_absent(edge); });
}

uint64_t LiveCount::recount_steps() const {
    const size_t size = edges() + graph_.bound(kLeft) + graph_.bound(kRight);
    return kStepsAnyway + static_cast<uint64_t>(static_cast<double>(size) *
                                                (kLayoutStepsPerEdge + recount_steps_per_edge_));
}

uint64_t LiveCount::count_group(Side side, uint32_t vertex, std::span<const uint32_t> added) {
    try {
        return local_.count(graph_, workspace_->kernel, side, vertex, added);
    } catch (const std::bad_alloc &) {
        drop_total();
        throw;
    }
}

// The inserts come first, since the graph that they went into still has the deleted edges.
void LiveCount::count_changes() {
    if (has_total_ && !uncounted_.empty()) count_inserts();
    if (has_total_ && deleted_.size() > 0) count_deletes();
}

// Takes the uncounted edges out again, and puts them back a vertex at a time, counting each group.
void LiveCount::count_inserts() {
    local_.fit(graph_);
    LinkGroups groups(graph_, uncounted_, local_.marks(), workspace_->scratch);
    TakenBack taken(graph_, uncounted_, groups.links());
    uncounted_.clear();
    while (!groups.done()) {
        if (over_budget()) return drop_total();
        const LinkGroups::Group group = groups.next();
        total_ += count_group(group.side, group.vertex, group.neighbours);
        for (const Link link : taken.put_back(group.links.size())) local_.flip(link);
    }
}

// Takes the deleted edges out a vertex at a time. A group broke what putting it back would make.
void LiveCount::count_deletes() {
    local_.fit(graph_);
    const auto links = workspace_->scratch.take<Link>(deleted_.size());
    size_t listed = 0;
    deleted_.for_each_index(
        [&](uint32_t index) { links[listed++] = link_of(deleted_.key(index)); });
    LinkGroups groups(graph_, links, local_.marks(), workspace_->scratch);
    while (has_total_ && !groups.done()) {
        const LinkGroups::Group group = groups.next();
        for (const Link link : group.links) {
            graph_.erase(link);
            local_.flip(link);
            deleted_.erase(deleted_.find(key_of(link)));
        }
        try {
            total_ -= count_group(group.side, group.vertex, group.neighbours);
        } catch (const std::bad_alloc &) {
            // The total has been dropped, and a recount will take its place.
        }
        graph_.forget_if_isolated(group.side, group.vertex);
        for (const uint32_t neighbour : group.neighbours)
            graph_.forget_if_isolated(opposite(group.side), neighbour);
        if (over_budget()) drop_total();
    }
    if (deleted_.size() == 0) deleted_.clear();
}

}  // namespace sgrapp
