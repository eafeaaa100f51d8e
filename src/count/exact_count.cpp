#include "count/exact_count.hpp"

#include <algorithm>
#include <vector>

#include "count/butterflies.hpp"

namespace sgrapp {
namespace {

// Costs, in edges of a flat recount, as measured on the real streams.
constexpr uint64_t kCostOfLiveChange = 12;  // Beyond that of a flat change.
constexpr uint64_t kCostOfMovingEdge = 4;   // From the flat form to the live one.
constexpr uint64_t kCostOfAnyRecount = 64;

// A live graph goes flat after this many changes with no answer, beyond one for each edge.
constexpr uint64_t kChangesAnyway = 1024;

}  // namespace

void ExactCount::add(const Records &records, size_t &taken, size_t most_edges) {
    if (live_ && changes_ - changes_at_answer_ > kChangesAnyway + edges()) flatten();
    if (live_) {
        add_live(records, taken, most_edges);
    } else {
        add_flat(records, taken, most_edges);
    }
}

bool ExactCount::insert(Edge edge, size_t most_edges) {
    size_t taken = 0;
    add({&edge.left, &edge.right, nullptr, nullptr, 1}, taken, most_edges);
    return taken == 1;
}

void ExactCount::add_flat(const Records &records, size_t &taken, size_t most_edges) {
    const Records rest = records.slice(taken, records.size - taken);
    const auto edge_of = [&](size_t at) { return rest.edge(at); };
    flat_.for_each_hashed(rest.size, edge_of, [&](size_t at, const KeptEdges::Hashed &edge) {
        const uint32_t place = flat_.find(edge);
        if (rest.deletes(at) && place != kAbsent) {
            flat_.erase(place);
            ++changes_;
        } else if (!rest.deletes(at) && place == kAbsent) {
            if (flat_.size() >= most_edges) return false;
            require_edges_fit(flat_.size() + 1);
            flat_.append(edge);
            ++changes_;
        }
        ++taken;
        return true;
    });
}

void ExactCount::add_live(const Records &records, size_t &taken, size_t most_edges) {
    for (; taken < records.size; ++taken) {
        const Edge edge = records.edge(taken);
        const bool deletes = records.deletes(taken);
        if (!deletes && live_->edges() >= most_edges && !live_->contains(edge)) return;
        changes_ += live_->apply(edge, deletes);
    }
}

uint64_t ExactCount::butterflies() {
    if (changes_ == changes_at_answer_) return answer_;
    if (!live_ && should_go_live()) go_live();
    answer_ = live_ ? live_->butterflies() : recount();
    changes_at_answer_ = changes_;
    return answer_;
}

uint64_t ExactCount::recount() {
    const Records all = flat_.records();
    const Core core =
        core_of({all.lefts, all.size}, {all.rights, all.size}, workspace_, Repeats::kRuledOut);
    return count_butterflies(core, workspace_).butterflies;
}

bool ExactCount::should_go_live() {
    missed_saving_ += kCostOfAnyRecount + edges();
    missed_saving_ -= std::min(missed_saving_, kCostOfLiveChange * (changes_ - changes_at_answer_));
    return missed_saving_ > kCostOfMovingEdge * (kCostOfAnyRecount + edges());
}

// The flat arrays shrink as the live graph grows, so that the edges are never held twice.
void ExactCount::go_live() {
    constexpr size_t kAtOnce = 1 << 15;
    workspace_.scratch.release();
    flat_.cut_off(flat_.size());
    LiveCount live(workspace_);
    size_t waiting = flat_.size();
    try {
        while (waiting > 0) {
            live.insert(flat_[waiting - 1]);
            if (--waiting % kAtOnce == 0) flat_.cut_off(waiting);
        }
    } catch (...) {
        flat_.cut_off(waiting);
        live.for_each_edge([&](Edge edge) { flat_.append(flat_.hashed(edge)); });
        throw;
    }
    flat_.shrink();
    live_ = std::move(live);
    missed_saving_ = 0;
}

// Both forms are held here, so all else is freed first.
KeptEdges &ExactCount::flatten() {
    if (!live_) return flat_;
    live_->give_up_total();
    workspace_.scratch.release();
    flat_.reserve_about(edges());
    std::move(*live_).take_graph().drain([&](Edge edge) { flat_.append(flat_.hashed(edge)); });
    live_.reset();
    return flat_;
}

void ExactCount::shrink() {
    if (live_) {
        live_->shrink();
    } else {
        flat_.shrink();
    }
}

void ExactCount::save(Packer &packer) const {
    std::vector<Edge> list;
    list.reserve(edges());
    for_each_edge([&](Edge edge) { list.push_back(edge); });
    packer.edge_set(list);
}

void ExactCount::load(Unpacker &unpacker, uint64_t most_edges) {
    unpacker.edge_set(most_edges, [&](Edge edge) { flat_.append(flat_.hashed(edge)); });
    flat_.update_index();
    changes_ += edges();
}

}  // namespace sgrapp
