#include "sample/sample.hpp"

#include <algorithm>

namespace sgrapp {

void Sample::add(const Records &records, size_t &taken) {
    // Edges are chosen a few steps before they are taken, so that their buckets have been fetched.
    constexpr size_t kAtOnce = 4 * kSelectStep;
    uint32_t places[kAtOnce];
    for (size_t from = taken; from < records.size; taken = from) {
        const Records part = records.slice(from, std::min(kAtOnce, records.size - from));
        size_t chosen = 0;
        kernel_->for_each_selected(part, hash_, {0, hash_of(ceiling_)}, [&](uint32_t at) {
            index_.prefetch(index_.hash(part.edge(at)));
            // Repeats often come in a row, and an insert after its own twin does nothing.
            const bool repeats =
                chosen > 0 && !part.ops && part.edge(at) == part.edge(places[chosen - 1]);
            places[chosen] = at;
            chosen += !repeats;
        });
        for (const uint32_t at : std::span(places, chosen)) {
            taken = from + at;
            if (part.deletes(at)) {
                erase(part.edge(at));
            } else {
                insert(part.edge(at));
            }
        }
        from += part.size;
    }
}

void Sample::insert(Edge edge) {
    make_room_in_index();
    const uint64_t hash = index_.hash(edge);
    if (index_.find(hash, edge, kept()) != kAbsent) return;
    const Rank rank = rank_of(edge);
    if (rank >= ceiling_) return;
    if (const uint32_t place = admit(edge, rank); place != kAbsent) index_.add(hash, place);
}

void Sample::adopt(Edge edge) {
    const Rank rank = rank_of(edge);
    if (rank >= ceiling_) return;
    index_.invalidate();
    admit(edge, rank);
}

void Sample::reserve(size_t edges) {
    lefts_.reserve(edges);
    rights_.reserve(edges);
    if (edges == budget_) next_out_.reserve(edges);
}

void Sample::erase(Edge edge) {
    make_room_in_index();
    const uint32_t place = index_.find(index_.hash(edge), edge, kept());
    if (place == kAbsent) return;
    has_erased_ = true;
    const Edge moved = edge_at(size() - 1);
    lefts_.pop_back();
    rights_.pop_back();
    ++changes_;
    if (place == size()) return;

    lefts_[place] = moved.left;
    rights_[place] = moved.right;
    index_.add(index_.hash(moved), place);
    next_out_.note(rank_of(moved), place);
}

// Returns the new edge's place, or kAbsent if it is the one to be turned away.
uint32_t Sample::admit(Edge edge, Rank rank) {
    auto place = static_cast<uint32_t>(size());
    if (size() < budget_) {
        if (size() == std::min(lefts_.capacity(), rights_.capacity()))
            reserve(std::min(budget_, 2 * size() + 4));
        lefts_.push_back(edge.left);
        rights_.push_back(edge.right);
    } else {
        const NextOut::Entry last = largest();
        ++changes_;
        ceiling_ = std::max(rank, last.rank());
        if (rank > last.rank()) return kAbsent;
        next_out_.pop();
        __builtin_prefetch(lefts_.data() + next_out_.upcoming());
        __builtin_prefetch(rights_.data() + next_out_.upcoming());
        place = last.place;
        lefts_[place] = edge.left;
        rights_[place] = edge.right;
    }
    ++changes_;
    next_out_.note(rank, place);
    return place;
}

NextOut::Entry Sample::largest() {
    for (;; next_out_.pop()) {
        if (next_out_.empty()) {
            next_out_.gather(kept(), hash_, ceiling_, *kernel_);
            has_erased_ = false;
        }
        const NextOut::Entry top = next_out_.top();
        if (!has_erased_ || (top.place < size() && rank_of(edge_at(top.place)) == top.rank()))
            return top;
    }
}

void Sample::make_room_in_index() {
    if (!index_.has_room(std::min(budget_, size() + 1)))
        index_.rebuild(kept(), std::min(budget_, 2 * size() + 4));
}

void Sample::lower_ceiling(Rank ceiling) {
    if (ceiling >= ceiling_) return;
    ceiling_ = ceiling;
    size_t staying = 0;
    for (size_t place = 0; place < size(); ++place) {
        const Edge edge = edge_at(place);
        lefts_[staying] = edge.left;
        rights_[staying] = edge.right;
        staying += rank_of(edge) < ceiling;
    }
    lefts_.resize(staying);
    rights_.resize(staying);
    index_.invalidate();
    next_out_.clear();
}

void Sample::absorb(const Sample &source, Shard shard) {
    lower_ceiling(source.ceiling_);
    const bool all_are_new = size() == 0;
    for (size_t place = 0; place < source.size(); ++place) {
        const Edge edge = source.edge_at(place);
        if (!shard.holds(edge)) continue;
        if (all_are_new) {
            adopt(edge);
        } else {
            insert(edge);
        }
    }
}

void Sample::save(Packer &packer) const {
    packer.fields(hash_of(ceiling_), static_cast<uint64_t>(ceiling_));
    std::vector<Edge> edges(size());
    for (size_t place = 0; place < size(); ++place) edges[place] = edge_at(place);
    packer.edge_set(edges);
}

void Sample::load(Unpacker &unpacker) {
    const uint64_t hash = unpacker.number();
    ceiling_ = make_rank(hash, unpacker.number());
    unpacker.edge_set(budget_, [&](Edge edge) {
        Unpacker::expect(rank_of(edge) < ceiling_,
                         "the state is damaged: it keeps an edge that its seed turns away");
        adopt(edge);
    });
}

}  // namespace sgrapp
