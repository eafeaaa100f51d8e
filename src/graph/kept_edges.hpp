// The edges that a sample holds: flat arrays, which can be counted as they are, and an index that
// finds an edge's place in them.
#pragma once

#include <algorithm>
#include <cstdint>

#include "runtime/capacity.hpp"
#include "sample/place_index.hpp"

namespace sgrapp {

class KeptEdges {
public:
    // It can hold more than `usual_most` edges, but makes no spare room past that until it must.
    explicit KeptEdges(size_t usual_most) : usual_most_(usual_most) {}

    size_t size() const { return lefts_.size(); }
    size_t bytes() const { return bytes_of(lefts_, rights_) + index_.bytes(); }
    Edge operator[](size_t place) const { return {lefts_[place], rights_[place]}; }
    Records records() const { return {lefts_.data(), rights_.data(), nullptr, nullptr, size()}; }

    // Each fetches into the cache what is soon to be used. Unless they are inlined at once, GCC
    // takes them for calls with no effect, and drops them.
    [[gnu::always_inline]] void prefetch_edge(Edge edge) const {
        index_.prefetch(index_.hash(edge));
    }
    [[gnu::always_inline]] void prefetch_place(size_t place) const {
        __builtin_prefetch(lefts_.data() + place);
        __builtin_prefetch(rights_.data() + place);
    }

    // The edge's place, or kAbsent. If the index is out of date, this builds it first.
    uint32_t find(Edge edge) {
        if (!index_.has_room()) index_.rebuild(records(), room_for(size()));
        return index_.find(index_.hash(edge), edge, records());
    }

    // After this, append() cannot fail while there are no more than `edges`.
    void reserve(size_t edges) {
        lefts_.reserve(edges);
        rights_.reserve(edges);
    }

    // Adds an absent edge, and returns its place. It never builds the index, which saves memory
    // while the edges are also held elsewhere.
    uint32_t append(Edge edge) {
        const auto place = static_cast<uint32_t>(size());
        if (place == std::min(lefts_.capacity(), rights_.capacity())) reserve(room_for(place + 1));
        lefts_.push_back(edge.left);
        rights_.push_back(edge.right);
        index_.add(index_.hash(edge), place);
        return place;
    }

    // Puts an absent edge in the place of one that will never come back.
    void replace(uint32_t place, Edge edge) noexcept {
        lefts_[place] = edge.left;
        rights_[place] = edge.right;
        index_.add(index_.hash(edge), place);
    }

    // The last edge moves into the gap. find() must have just given `place`.
    void erase(uint32_t place) noexcept {
        const auto last = static_cast<uint32_t>(size() - 1);
        index_.erase(index_.hash((*this)[place]), place);
        if (place < last) {
            index_.erase(index_.hash((*this)[last]), last);
            replace(place, (*this)[last]);
        }
        lefts_.pop_back();
        rights_.pop_back();
    }

    // Frees the room of the edges that have gone.
    void shrink() {
        index_ = {};
        LargeVector<uint64_t>(lefts_).swap(lefts_);
        LargeVector<uint64_t>(rights_).swap(rights_);
    }

    // Drops each edge for which stays(edge) is false.
    template <class Stays>
    void keep_if(Stays stays) noexcept {
        size_t staying = 0;
        for (size_t place = 0, end = size(); place < end; ++place) {
            const Edge edge = (*this)[place];
            lefts_[staying] = edge.left;
            rights_[staying] = edge.right;
            staying += stays(edge);
        }
        lefts_.resize(staying);
        rights_.resize(staying);
        index_.invalidate();
    }

private:
    size_t room_for(size_t edges) const {
        const size_t doubled = 2 * edges + 2;
        return edges <= usual_most_ ? std::min(doubled, usual_most_) : doubled;
    }

    size_t usual_most_;
    LargeVector<uint64_t> lefts_;
    LargeVector<uint64_t> rights_;
    PlaceIndex index_;
};

}  // namespace sgrapp
