#include "method/sample.hpp"

#include <algorithm>
#include <bit>

#include "graph/index_table.hpp"

namespace sgrapp {

void Sample::add(const Records &records, size_t &taken) {
    uint32_t places[kSelectStep];
    for (size_t from = taken; from < records.size; taken = from) {
        const Records step = records.slice(from, std::min(kSelectStep, records.size - from));
        const std::span chosen(places,
                               kernel_->select(step, hash_, {0, hash_of(ceiling_)}, places));
        if (!slots_.empty()) {
            const int shift = std::countl_zero(uint64_t{slots_.size() - 1});
            for (const uint32_t at : chosen)
                __builtin_prefetch(&slots_[table_hash_(step.edge(at)) >> shift]);
        }
        for (const uint32_t at : chosen) {
            taken = from + at;
            step.deletes(at) ? erase(step.edge(at)) : insert(step.edge(at));
        }
        from += step.size;
    }
}

void Sample::insert(Edge edge) {
    const Rank rank = rank_of(edge);
    if (rank >= ceiling_) return;
    make_room_in_index();
    uint32_t tag = 0;
    const size_t slot = probe(edge, tag);
    if (slots_[slot] != 0) return;
    if (const uint32_t place = admit(edge, rank); place != kAbsent) {
        slots_[slot] = tag | (place + 1);
        ++used_slots_;
    }
}

void Sample::adopt(Edge edge) {
    const Rank rank = rank_of(edge);
    if (rank >= ceiling_) return;
    slots_.clear();
    admit(edge, rank);
}

void Sample::reserve(size_t edges) {
    lefts_.reserve(edges);
    rights_.reserve(edges);
    if (edges == budget_) next_out_.reserve(edges);
}

void Sample::erase(Edge edge) {
    make_room_in_index();
    uint32_t tag = 0;
    const uint32_t entry = slots_[probe(edge, tag)];
    if (entry == 0) return;
    const uint32_t place = (entry ^ tag) - 1;
    const Edge moved = edge_at(size() - 1);
    lefts_.pop_back();
    rights_.pop_back();
    ++changes_;
    if (place == size()) return;

    const size_t slot = probe(moved, tag);
    lefts_[place] = moved.left;
    rights_[place] = moved.right;
    slots_[slot] = tag | (place + 1);
    ++used_slots_;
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
        if (next_out_.empty())
            next_out_.gather({lefts_.data(), rights_.data(), nullptr, nullptr, size()}, hash_,
                             ceiling_, *kernel_);
        const NextOut::Entry top = next_out_.top();
        if (top.place < size() && rank_of(edge_at(top.place)) == top.rank()) return top;
    }
}

// Afterwards the index is whole, and has room for one more slot.
void Sample::make_room_in_index() {
    const size_t needed = 2 * std::min(budget_, size() + 1);
    if (slots_.size() >= needed && 4 * (used_slots_ + 1) <= 3 * slots_.size()) return;
    const size_t slots = std::bit_ceil(std::max<size_t>(needed, 8));
    if (slots > slots_.capacity()) release(slots_);
    slots_.assign(slots, 0);

    const int shift = std::countl_zero(uint64_t{slots - 1});
    for (uint32_t place = 0; place < size(); ++place) {
        const uint64_t hash = table_hash_(edge_at(place));
        size_t slot = hash >> shift;
        while (slots_[slot] != 0) slot = (slot + 1) & (slots - 1);
        slots_[slot] = static_cast<uint32_t>(hash & ~(slots - 1)) | (place + 1);
    }
    used_slots_ = size();
}

// The edge's slot, or else the empty one where it belongs.
size_t Sample::probe(Edge edge, uint32_t &tag) const {
    const uint64_t hash = table_hash_(edge), mask = slots_.size() - 1;
    tag = static_cast<uint32_t>(hash & ~mask);
    size_t slot = hash >> std::countl_zero(mask);
    for (; slots_[slot] != 0; slot = (slot + 1) & mask) {
        const uint32_t place = (slots_[slot] ^ tag) - 1;  // Out of range under another tag.
        if (place < size() && edge_at(place) == edge) break;
    }
    return slot;
}

void Sample::lower_ceiling(Rank ceiling) {
    if (ceiling >= ceiling_) return;
    ceiling_ = ceiling;
    size_t kept = 0;
    for (size_t place = 0; place < size(); ++place) {
        const Edge edge = edge_at(place);
        lefts_[kept] = edge.left;
        rights_[kept] = edge.right;
        kept += rank_of(edge) < ceiling;
    }
    lefts_.resize(kept);
    rights_.resize(kept);
    slots_.clear();
    next_out_.clear();
}

void Sample::absorb(const Sample &source, Shard shard) {
    lower_ceiling(source.ceiling_);
    const bool all_are_new = size() == 0;
    for (size_t place = 0; place < source.size(); ++place) {
        const Edge edge = source.edge_at(place);
        if (shard.holds(edge)) all_are_new ? adopt(edge) : insert(edge);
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
