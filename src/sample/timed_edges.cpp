#include "sample/timed_edges.hpp"

#include <algorithm>

namespace sgrapp {

bool TimedEdges::renew(Edge edge, int64_t pane) noexcept {
    const uint32_t index = edges_.find(edge);
    if (index == kAbsent) return false;
    panes_[index] = std::max(panes_[index], pane);
    newest_ = std::max(newest_, pane);
    return true;
}

void TimedEdges::reserve() {
    edges_.reserve();
    if (panes_.size() == size()) panes_.emplace_back();
    if (queue_.size() > size() + edges_.bound() / 2 + 16) {
        queue_.clear();
        edges_.for_each_index([&](uint32_t index) { queue_.push_back({panes_[index], index}); });
        std::make_heap(queue_.begin(), queue_.end());
    }
    make_room(queue_);
}

void TimedEdges::add(Edge edge, int64_t pane) noexcept {
    const uint32_t index = edges_.add(edge);
    panes_[index] = pane;
    newest_ = std::max(newest_, pane);
    queue_.push_back({pane, index});
    std::push_heap(queue_.begin(), queue_.end());
}

bool TimedEdges::erase(Edge edge) noexcept {
    const uint32_t index = edges_.find(edge);
    if (index != kAbsent) edges_.erase(index);
    return index != kAbsent;
}

int64_t TimedEdges::oldest_pane() noexcept {
    for (;;) {
        const auto [pane, index] = queue_.front();
        const bool is_present = edges_.in_use(index);
        if (is_present && panes_[index] == pane) return pane;
        std::pop_heap(queue_.begin(), queue_.end());
        if (is_present) {
            queue_.back().pane = panes_[index];
            std::push_heap(queue_.begin(), queue_.end());
        } else {
            queue_.pop_back();
        }
    }
}

Edge TimedEdges::take_oldest() noexcept {
    oldest_pane();
    const uint32_t index = queue_.front().index;
    const Edge edge = edges_.key(index);
    edges_.erase(index);
    std::pop_heap(queue_.begin(), queue_.end());
    queue_.pop_back();
    return edge;
}

void TimedEdges::shrink() {
    TimedEdges compact;
    edges_.for_each_index([&](uint32_t index) {
        compact.reserve();
        compact.add(edges_.key(index), panes_[index]);
    });
    *this = std::move(compact);
}

void TimedEdges::save(Packer &packer, int64_t first_pane) const {
    std::vector<Edge> edges;
    edges.reserve(size());
    for_each_edge([&](Edge edge) { edges.push_back(edge); });
    packer.edge_set(edges);
    for (const Edge edge : edges)
        packer.number(static_cast<uint64_t>(panes_[edges_.find(edge)]) -
                      static_cast<uint64_t>(first_pane));
}

void TimedEdges::load(Unpacker &unpacker, int64_t first_pane, uint64_t most_edges) {
    std::vector<Edge> edges;
    unpacker.edge_set(most_edges, [&](Edge edge) { edges.push_back(edge); });
    for (const Edge edge : edges) {
        const auto pane =
            static_cast<int64_t>(static_cast<uint64_t>(first_pane) + unpacker.number());
        Unpacker::expect(pane >= first_pane, "the state is damaged: an edge is outside its span");
        reserve();
        add(edge, pane);
    }
}

}  // namespace sgrapp
