#include "sample/next_out.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace sgrapp {
namespace {

// One pass gathers this share of the sample. More means fewer passes and more memory.
constexpr size_t kGatheredShare = 24;

size_t most_entries(size_t edges) { return edges / kGatheredShare * 5 / 4 + 16; }

}  // namespace

void NextOut::reserve(size_t edges) {
    sorted_.reserve(most_entries(edges));
    arrived_.reserve(most_entries(edges));
}

// Hashes are even below the ceiling, so the first guess at the cutoff is nearly always good.
void NextOut::gather(const Records &kept, EdgeHash hash, Rank ceiling, const Kernel &kernel) {
    reserve(kept.size);
    cutoff_ = ceiling - ceiling / kGatheredShare;
    collect(kept, hash, kernel);
    if (arrived_.size() <= arrived_.capacity() / 8) {
        cutoff_ = 0;
        collect(kept, hash, kernel);
    }
    sort_arrived(ceiling);
}

// Whenever there are too many, the lower half goes and the cutoff rises.
void NextOut::collect(const Records &kept, EdgeHash hash, const Kernel &kernel) {
    arrived_.clear();
    kernel.for_each_in_range(
        kept, hash, {hash_of(cutoff_), ~hash_of(cutoff_)}, [&](uint32_t place) {
            const Entry entry{hash(kept.edge(place)), kept.lefts[place], place};
            if (entry.rank() >= cutoff_) arrived_.push_back(entry);
            if (arrived_.size() < arrived_.capacity()) return;
            const auto middle = arrived_.begin() + static_cast<ptrdiff_t>(arrived_.size() / 2);
            std::nth_element(arrived_.begin(), middle, arrived_.end());
            cutoff_ = middle->rank();
            arrived_.erase(arrived_.begin(), middle);
        });
}

// Two counting sorts by the hashes' leading bytes leave only short runs to sort by comparison.
void NextOut::sort_arrived(Rank ceiling) {
    const uint64_t least = hash_of(cutoff_);
    const int shift = std::countl_zero((hash_of(ceiling) - least) | 1);
    const auto key = [&](const Entry &entry) { return (entry.hash - least) << shift >> 48; };
    sorted_.resize(arrived_.size());
    for (const int byte : {0, 8}) {
        std::array<uint32_t, 257> starts{};
        for (const Entry &entry : arrived_) ++starts[(key(entry) >> byte & 0xff) + 1];
        for (size_t digit = 1; digit < starts.size(); ++digit) starts[digit] += starts[digit - 1];
        for (const Entry &entry : arrived_) sorted_[starts[key(entry) >> byte & 0xff]++] = entry;
        if (byte == 0) sorted_.swap(arrived_);
    }
    arrived_.clear();
    for (auto from = sorted_.begin(), to = from; from != sorted_.end(); from = to) {
        while (++to != sorted_.end() && key(*to) == key(*from)) continue;
        if (to - from > 1) std::sort(from, to);
    }
}

void NextOut::note(Rank rank, uint32_t place) noexcept {
    if (rank < cutoff_) return;
    if (arrived_.size() == arrived_.capacity()) return clear();
    arrived_.push_back({hash_of(rank), static_cast<uint64_t>(rank), place});
    std::push_heap(arrived_.begin(), arrived_.end());
}

void NextOut::pop() noexcept {
    if (!top_has_arrived()) return sorted_.pop_back();
    std::pop_heap(arrived_.begin(), arrived_.end());
    arrived_.pop_back();
}

void NextOut::clear() noexcept {
    sorted_.clear();
    arrived_.clear();
    cutoff_ = kAboveAll;
}

}  // namespace sgrapp
