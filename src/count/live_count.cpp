#include "count/live_count.hpp"

#include <algorithm>
#include <new>

#include "count/butterflies.hpp"

namespace sgrapp {
namespace {

// Measured on the real streams: a step of a local count, and laying out an edge for a recount.
constexpr double kNanosecondsPerStep = 0.6;
constexpr double kLayoutStepsPerEdge = 5;
constexpr uint64_t kStepsAnyway = 1000;

// An edge is counted from the end that suits the rest of its batch, unless the lists that this
// reads are so many times longer than from its other end.
constexpr uint64_t kLopsided = 64;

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

// A counting sort in time proportional to the links. `marks` is all 0 before and after. In between,
// a vertex's mark is first its number of links, and then, with kPlaced set, where its next one
// goes.
void group_by_vertex(std::span<const Link> links, Side side, std::span<uint32_t> marks,
                     Link *grouped) {
    constexpr uint32_t kPlaced = 1U << 31;
    for (const Link link : links) ++marks[link[side]];
    uint32_t end = 0;
    for (const Link link : links) {
        uint32_t &mark = marks[link[side]];
        if (mark < kPlaced) {
            end += mark;
            mark = kPlaced | end;
        }
        --mark;
        grouped[mark - kPlaced] = link;
    }
    for (const Link link : links) marks[link[side]] = 0;
}

}  // namespace

bool LiveCount::insert(Edge edge) {
    const Link link = graph_.find(edge);
    if (graph_.contains(link)) return false;
    if (has_total_ && uncounted_.size() > 1024 + edges() / 4) give_up_total();
    if (has_total_) make_room(uncounted_);
    const Link inserted = graph_.insert(edge, link);
    if (has_total_) uncounted_.push_back(inserted);
    return true;
}

bool LiveCount::erase(Edge edge) noexcept {
    const Link link = graph_.find(edge);
    if (!graph_.contains(link)) return false;
    // Without the memory to follow a change, the total waits for a recount.
    const auto follow = [&](auto step) {
        try {
            if (has_total_) step();
        } catch (const std::exception &) {
            give_up_total();
        }
    };
    follow([&] {
        count_inserts();
        local_.fit(graph_);
    });
    graph_.erase(link);
    follow([&] {
        local_.flip(link);
        total_ -= count_link(link);
        if (over_budget()) give_up_total();
    });
    graph_.forget_isolated(link);
    return true;
}

uint64_t LiveCount::butterflies() {
    if (has_total_) count_inserts();
    if (!has_total_) {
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

uint64_t LiveCount::closed_by(Edge edge) {
    butterflies();
    const Link link = graph_.find(edge);
    if (link[kLeft] == kAbsent || link[kRight] == kAbsent) return 0;
    local_.fit(graph_);
    return count_link(link);
}

void LiveCount::insert_counted(Edge edge, uint64_t closed) {
    const Link link = graph_.insert(edge, graph_.find(edge));
    try {
        local_.fit(graph_);
        local_.flip(link);
        total_ += closed;
    } catch (const std::bad_alloc &) {
        give_up_total();
    }
}

void LiveCount::give_up_total() noexcept {
    has_total_ = false;
    local_ = {};
    release(uncounted_);
}

void LiveCount::save(Packer &packer) const {
    std::vector<Edge> list;
    list.reserve(edges());
    graph_.for_each_edge([&](Edge edge) { list.push_back(edge); });
    packer.edge_set(list);
}

void LiveCount::load(Unpacker &unpacker, uint64_t most_edges) {
    unpacker.edge_set(most_edges, [&](Edge edge) { graph_.insert(edge, graph_.find(edge)); });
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
        give_up_total();
        throw;
    }
}

uint64_t LiveCount::count_link(Link link) {
    const bool from_left =
        graph_.lists(kLeft).degree(link[kLeft]) >= graph_.lists(kRight).degree(link[kRight]);
    const Side side = from_left ? kLeft : kRight;
    return count_group(side, link[side], {&link[opposite(side)], 1});
}

// The side to group by. Each group reads its new neighbours' lists, and then intersects its vertex
// with those that it found there, which cannot be more than the side has.
Side LiveCount::cheaper_side() {
    constexpr uint64_t kStepsPerIntersection = 6;
    const auto marks = local_.marks();
    std::array<uint64_t, 2> steps{};
    for (const Side side : {kLeft, kRight}) {
        uint64_t wedges = 0, groups = 0;
        for (const Link link : uncounted_) {
            wedges += graph_.lists(opposite(side)).degree(link[opposite(side)]);
            groups += std::exchange(marks[link[side]], 1) == 0;
        }
        for (const Link link : uncounted_) marks[link[side]] = 0;
        steps[side] =
            wedges + kStepsPerIntersection * std::min(wedges, groups * graph_.bound(side) / 2);
    }
    return steps[kLeft] <= steps[kRight] ? kLeft : kRight;
}

// Takes the uncounted edges out again, and puts them back a vertex at a time, counting each group.
void LiveCount::count_inserts() {
    if (uncounted_.empty()) return;
    local_.fit(graph_);
    const size_t size = uncounted_.size();
    const auto grouped = workspace_->scratch.take<Link>(size);
    const auto parted = workspace_->scratch.take<Link>(size);
    const auto added = workspace_->scratch.take<uint32_t>(size);

    const Side usual = cheaper_side(), other = opposite(usual);
    size_t usual_count = 0, other_from = size;
    for (const Link link : uncounted_) {
        const bool lopsided = graph_.lists(other).degree(link[other]) >
                              kLopsided * graph_.lists(usual).degree(link[usual]);
        parted[lopsided ? --other_from : usual_count++] = link;
    }
    group_by_vertex(parted.first(usual_count), usual, local_.marks(), grouped.data());
    group_by_vertex(parted.subspan(other_from), other, local_.marks(), grouped.data() + other_from);

    TakenBack taken(graph_, uncounted_, grouped);
    uncounted_.clear();
    for (size_t from = 0, count = 0; from < size; from += count) {
        if (over_budget()) return give_up_total();
        const Side side = from < usual_count ? usual : other;
        const size_t end = from < usual_count ? usual_count : size;
        const uint32_t vertex = grouped[from][side];
        for (count = 0; from + count < end && grouped[from + count][side] == vertex; ++count)
            added[count] = grouped[from + count][opposite(side)];
        total_ += count_group(side, vertex, added.first(count));
        for (const Link link : taken.put_back(count)) local_.flip(link);
    }
}

}  // namespace sgrapp
