#include "graph/numbering.hpp"

#include <algorithm>
#include <bit>
#include <optional>

#include "graph/hash.hpp"

namespace sgrapp {
namespace {

// Ids that lie close together are their own indexes, less the smallest.
std::optional<uint32_t> number_by_offset(Ids ids, std::span<uint32_t> indexes) {
    constexpr size_t kStep = 64;  // Scattered ids show themselves within the first step.
    uint64_t least = ids[0], greatest = ids[0];
    for (size_t from = 0; from < ids.size(); from += kStep) {
        for (const uint64_t id : ids.subspan(from, std::min(kStep, ids.size() - from))) {
            least = std::min(least, id);
            greatest = std::max(greatest, id);
        }
        if (greatest - least >= ids.size()) return std::nullopt;
    }
    for (size_t at = 0; at < ids.size(); ++at) indexes[at] = static_cast<uint32_t>(ids[at] - least);
    return static_cast<uint32_t>(greatest - least + 1);
}

// A slot holds 1 + an index, or 0. Whether an id is new cannot be predicted, so nothing branches
// on it: the id sought is put at seen[0], where an empty slot matches it.
class Numbering {
public:
    Numbering(size_t ids, Scratch &scratch) : ids_(ids), scratch_(scratch) {
        resize(std::min(std::bit_ceil(4 * ids), kFirstSlots));
    }

    uint32_t number(Ids ids, std::span<uint32_t> indexes) {
        for (size_t from = 0; from < ids.size();) {
            const size_t rest = ids.size() - from;
            if (room() < std::min(rest, slots_.size() / 16))
                resize(std::min(4 * slots_.size(), std::bit_ceil(2 * ids_)));
            const size_t count = std::min(rest, room());
            number_within_room(ids.subspan(from, count), &indexes[from]);
            from += count;
        }
        return distinct_;
    }

private:
    static constexpr size_t kFirstSlots = size_t{1} << 14;

    // A collision is a mispredicted branch, so a table that fits the cache is kept emptier.
    size_t most_distinct(size_t slots) const {
        return std::min(ids_,
                        slots >= 2 * ids_ || slots > (size_t{1} << 18) ? slots / 2 : slots / 4);
    }
    size_t room() const { return most_distinct(slots_.size()) - distinct_; }

    void number_within_room(Ids ids, uint32_t *indexes) {
        const TableHash hash = hash_;
        const size_t mask = slots_.size() - 1;
        const int shift = std::countl_zero(uint64_t{mask});
        uint32_t *const slots = slots_.data();
        uint64_t *const seen = seen_.data();
        uint32_t next = distinct_ + 1;
        for (const uint64_t id : ids) {
            seen[0] = id;
            size_t slot = hash(id) >> shift;
            while (seen[slots[slot]] != id) [[unlikely]] slot = (slot + 1) & mask;
            const uint32_t is_new = slots[slot] == 0;
            slots[slot] |= next & (0 - is_new);
            *indexes++ = slots[slot] - 1;
            seen[next] = id;
            next += is_new;
        }
        distinct_ = next - 1;
    }

    void resize(size_t slots) {
        slots_ = {};
        auto seen = scratch_.take<uint64_t>(most_distinct(slots) + 1);
        if (distinct_) std::copy_n(&seen_[1], distinct_, &seen[1]);
        seen_ = std::move(seen);
        slots_ = scratch_.take<uint32_t>(slots, 0);
        const int shift = std::countl_zero(uint64_t{slots - 1});
        for (uint32_t entry = 1; entry <= distinct_; ++entry) {
            size_t slot = hash_(seen_[entry]) >> shift;
            while (slots_[slot]) slot = (slot + 1) & (slots - 1);
            slots_[slot] = entry;
        }
    }

    size_t ids_;
    Scratch &scratch_;
    TableHash hash_;
    Array<uint64_t> seen_;
    Array<uint32_t> slots_;
    uint32_t distinct_ = 0;
};

}  // namespace

uint32_t number_ids(Ids ids, std::span<uint32_t> indexes, Scratch &scratch) {
    if (ids.empty()) return 0;
    if (const auto bound = number_by_offset(ids, indexes)) return *bound;
    return Numbering(ids.size(), scratch).number(ids, indexes);
}

}  // namespace sgrapp
