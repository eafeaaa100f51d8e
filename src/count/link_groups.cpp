#include "count/link_groups.hpp"

#include <algorithm>

namespace sgrapp {
namespace {

// An edge is counted from the end that suits the rest of its batch, unless the lists that this
// reads are so many times longer than from its other end.
constexpr uint64_t kLopsided = 64;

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

// The side to group by. Each group reads its new neighbours' lists, and then intersects its vertex
// with those that it found there, which cannot be more than the side has.
Side cheaper_side(const DynamicGraph &graph, std::span<const Link> links,
                  std::span<uint32_t> marks) {
    constexpr uint64_t kStepsPerIntersection = 6;
    std::array<uint64_t, 2> steps{};
    for (const Side side : {kLeft, kRight}) {
        uint64_t wedges = 0, groups = 0;
        for (const Link link : links) {
            wedges += graph.lists(opposite(side)).degree(link[opposite(side)]);
            groups += std::exchange(marks[link[side]], 1) == 0;
        }
        for (const Link link : links) marks[link[side]] = 0;
        steps[side] =
            wedges + kStepsPerIntersection * std::min(wedges, groups * graph.bound(side) / 2);
    }
    return steps[kLeft] <= steps[kRight] ? kLeft : kRight;
}

}  // namespace

LinkGroups::LinkGroups(const DynamicGraph &graph, std::span<const Link> links,
                       std::span<uint32_t> marks, Scratch &scratch)
    : links_(scratch.take<Link>(links.size())),
      neighbours_(scratch.take<uint32_t>(links.size())),
      usual_side_(cheaper_side(graph, links, marks)) {
    const Side other = opposite(usual_side_);
    const auto parted = scratch.take<Link>(links.size());
    size_t other_from = links.size();
    for (const Link link : links) {
        const bool lopsided = graph.lists(other).degree(link[other]) >
                              kLopsided * graph.lists(usual_side_).degree(link[usual_side_]);
        parted[lopsided ? --other_from : usual_count_++] = link;
    }
    group_by_vertex(parted.first(usual_count_), usual_side_, marks, links_.data());
    group_by_vertex(parted.subspan(other_from), other, marks, links_.data() + other_from);
}

LinkGroups::Group LinkGroups::next() {
    const size_t from = next_;
    const bool is_usual = from < usual_count_;
    const Side side = is_usual ? usual_side_ : opposite(usual_side_);
    const size_t end = is_usual ? usual_count_ : links_.size();
    const uint32_t vertex = links_[from][side];
    for (; next_ < end && links_[next_][side] == vertex; ++next_)
        neighbours_[next_ - from] = links_[next_][opposite(side)];
    return {side, vertex, neighbours_.first(next_ - from), links_.subspan(from, next_ - from)};
}

}  // namespace sgrapp
