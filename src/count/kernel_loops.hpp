// The loops of kernel.hpp over any vector of 64-bit lanes. An instruction set gives a struct with:
//   Vector        its vector type, which takes the usual operators
//   common(a, b)  a count of the bits that two vectors have in common, in parts of the set's own
//                 choosing, such as one for each byte. Up to 31 such counts can be added up
//   widen(parts)  the sum of the parts within each lane
//   sum(v)        the sum of the lanes
//   any(v)        whether any bit is set
// and includes this file where the compiler may use that set, after the headers below, so that no
// inline function of theirs is compiled for a processor that the caller may not have.
//
// The one idea: to intersect a row with a whole block of rows at once, add up its columns' bits in
// counters that are stored a bit per vector, with carry-save adders (Harley and Seal's method).
// That costs two or three instructions per edge for as many rows as a vector has bits.
#pragma once

#include <algorithm>
#include <bit>
#include <cstring>

#include "count/kernel.hpp"
#include "runtime/prefetch.hpp"

namespace sgrapp {

template <class Set>
struct KernelLoops {
    using Vector = typename Set::Vector;
    static constexpr size_t kLanes = sizeof(Vector) / sizeof(uint64_t);

    static Vector load(const uint64_t *words) {
        Vector vector;
        std::memcpy(&vector, words, sizeof vector);
        return vector;
    }

    // Adds two bits to `low` in each position, and returns the carries.
    static Vector add(Vector &low, Vector a, Vector b) {
        const Vector odd = a ^ b, carry = (a & b) | (odd & low);
        low ^= odd;
        return carry;
    }

    // Adds one bit.
    static Vector add(Vector &low, Vector a) {
        const Vector carry = low & a;
        low ^= a;
        return carry;
    }

    // A count for each bit of a vector: bit i of it is in planes[i]. Nearly all counts fit in the
    // first kLowPlanes, which are always valid and can stay in registers.
    static constexpr int kLowPlanes = 6;
    struct Shared {
        Vector planes[32];
        int depth;  // The planes from here on are empty.

        // Real rows share far fewer columns than they have, and each plane costs more than the
        // last.
        [[gnu::always_inline]] void drop_empty_planes() {
            while (depth > kLowPlanes && !Set::any(planes[depth - 1])) --depth;
            if (depth > kLowPlanes) return;
            const Vector from_four = planes[4] | planes[5];
            depth = 3 + Set::any(from_four | planes[3]) + Set::any(from_four) + Set::any(planes[5]);
        }

        [[gnu::always_inline]] void carry_past_low_planes(Vector carry) {
            for (int plane = kLowPlanes; Set::any(carry); ++plane) {
                const Vector before = plane < depth ? planes[plane] : Vector{};
                planes[plane] = before ^ carry;
                carry &= before;
                depth = std::max(depth, plane + 1);
            }
        }
    };

    // For each row of the block, the columns that it shares with one row.
    [[gnu::always_inline]] static void count_shared(const SweepTask &task, uint32_t row,
                                                    Shared &shared) {
        add_up(task.columns, kLanes, task.neighbours + task.starts[row],
               task.starts[row + 1] - task.starts[row], shared);
    }

    // Adds up the vectors at `degree` indexes, which are `stride` words apart.
    [[gnu::always_inline]] static void add_up(const uint64_t *vectors, size_t stride,
                                              const uint32_t *at, uint32_t degree, Shared &shared) {
        const uint32_t *const end = at + degree;
        const auto column = [&](int offset) { return vectors + at[offset] * stride; };

        Vector ones{}, twos{}, fours{}, eights{}, sixteens{}, thirty_twos{};
        for (uint32_t rest = degree % 8; rest > 0; --rest, ++at)
            fours ^= add(twos, add(ones, load(column(0))));
        shared.depth = kLowPlanes;
        while (at != end) {
            // In 64 steps, a count can pass a multiple of 64 only once.
            Vector sixty_fours{};
            for (const uint32_t *const stop = at + std::min<ptrdiff_t>(64, end - at); at != stop;
                 at += 8) {
                const Vector a = add(ones, load(column(0)), load(column(1)));
                const Vector b = add(ones, load(column(2)), load(column(3)));
                const Vector ab = add(twos, a, b);
                const Vector c = add(ones, load(column(4)), load(column(5)));
                const Vector d = add(ones, load(column(6)), load(column(7)));
                const Vector cd = add(twos, c, d);
                sixty_fours |= add(thirty_twos, add(sixteens, add(eights, add(fours, ab, cd))));
            }
            shared.carry_past_low_planes(sixty_fours);
        }
        shared.planes[0] = ones;
        shared.planes[1] = twos;
        shared.planes[2] = fours;
        shared.planes[3] = eights;
        shared.planes[4] = sixteens;
        shared.planes[5] = thirty_twos;
        shared.drop_empty_planes();
    }

    // For each lane, the sum of the counts at the set bits of `bits`, using only the first `depth`
    // planes. Five planes weigh 31 together, so that many are added up before they are widened.
    [[gnu::always_inline]] static Vector weigh(const Shared &shared, int depth, Vector bits) {
        constexpr int kTogether = 5;
        Vector high{}, parts{};
        for (int plane = depth - 1; plane >= kTogether; --plane)
            high += high + Set::widen(Set::common(bits, shared.planes[plane]));
        for (int plane = std::min(depth, kTogether) - 1; plane >= 0; --plane)
            parts += parts + Set::common(bits, shared.planes[plane]);
        return (high << kTogether) + Set::widen(parts);
    }

    // With c = sum of 2^i b_i, C(c, 2) = sum of C(2^i, 2) b_i + sum over j < i of 2^(i+j) b_i b_j.
    // This gives the terms for one i.
    [[gnu::always_inline]] static Vector pairs_at(const Shared &shared, int i, Vector rows) {
        const Vector plane = shared.planes[i] & rows;
        const Vector count = Set::widen(Set::common(plane, plane));
        return (weigh(shared, i, plane) << i) + (count << (2 * i - 1)) - (count << (i - 1));
    }

    // The sum of C(count, 2) over the set bits of `rows`.
    [[gnu::always_inline]] static Vector pairs(const Shared &shared, Vector rows) {
        Vector total = pairs_at(shared, 1, rows) + pairs_at(shared, 2, rows);
        if (shared.depth == 3) return total;
        total += pairs_at(shared, 3, rows);
        if (shared.depth == 4) return total;
        total += pairs_at(shared, 4, rows);
        for (int i = 5; i < shared.depth; ++i) total += pairs_at(shared, i, rows);
        return total;
    }

    static uint64_t sweep(const SweepTask &task) {
        constexpr uint32_t kBlockRows = 64 * kLanes;
        uint64_t earlier[kLanes] = {};
        Vector total{};
        Shared shared;
        for (uint32_t row = task.first, marked = 0; row < task.last; ++row) {
            for (; marked < kBlockRows && task.block_first + marked < row; ++marked)
                earlier[marked / 64] |= uint64_t{1} << marked % 64;
            count_shared(task, row, shared);
            total += pairs(shared, load(earlier));
        }
        return Set::sum(total);
    }

    // Each sum fits 32 bits, so two edges share one sum across the lanes.
    [[gnu::always_inline]] static void add_support(const SweepTask &task, uint32_t row,
                                                   const Shared &shared, int depth,
                                                   uint32_t *support) {
        for (uint32_t edge = task.starts[row], end = task.starts[row + 1]; edge < end; edge += 2) {
            const uint32_t next = edge + (edge + 1 < end);
            const Vector a = load(task.columns + size_t{task.neighbours[edge]} * kLanes);
            const Vector b = load(task.columns + size_t{task.neighbours[next]} * kLanes);
            const uint64_t both = Set::sum(weigh(shared, depth, a) | weigh(shared, depth, b) << 32);
            support[edge] += static_cast<uint32_t>(both);
            if (next != edge) support[next] += static_cast<uint32_t>(both >> 32);
        }
    }

    static void sweep_support(const SweepTask &task, uint32_t *support) {
        Shared shared;
        for (uint32_t row = task.first; row < task.last; ++row) {
            count_shared(task, row, shared);
            // With a constant depth, the loop over the planes is unrolled.
            if (shared.depth == 3) {
                add_support(task, row, shared, 3, support);
            } else {
                add_support(task, row, shared, std::max(shared.depth, 5), support);
            }
        }
    }

    static uint64_t overlap(const uint64_t *bits, const uint64_t *matrix, size_t words,
                            std::span<const WeightedRow> rows) {
        constexpr size_t kLine = 8;
        Vector total{};
        for (const auto [row, weight] : rows) {
            const uint64_t *const other = matrix + row * words;
            Vector shared{};
            for (size_t line = 0; line < words; line += kLine) {
                Vector parts{};
                for (size_t word = line; word < line + kLine; word += kLanes)
                    parts += Set::common(load(bits + word), load(other + word));
                shared += Set::widen(parts);
            }
            total += shared * uint64_t{weight};
        }
        return Set::sum(total);
    }

    // One vector of the sum's counts.
    [[gnu::always_inline]] static void add_up(const uint64_t *matrix, size_t words, size_t word,
                                              const RowSum &sum, Shared &shared) {
        add_up(matrix + word, words, sum.rows.data(), static_cast<uint32_t>(sum.rows.size()),
               shared);
        if (sum.depth == 0) return;
        Vector carry{};
        for (int plane = 0; plane < sum.depth; ++plane) {
            if (plane >= shared.depth) shared.planes[plane] = Vector{};
            carry = add(shared.planes[plane], load(sum.planes + plane * words + word), carry);
        }
        shared.depth = sum.depth;
        shared.drop_empty_planes();
    }

    // C(o + d, 2) - C(o, 2) = C(d, 2) + o d. Most often d is 0 or 1, which leaves little to do.
    static uint64_t added_pairs(const uint64_t *matrix, size_t words, const RowSum &old,
                                const RowSum &added) {
        Vector total{};
        Shared o, d;
        for (size_t word = 0; word < words; word += kLanes) {
            add_up(matrix, words, word, added, d);
            int depth = d.depth;
            if (depth == 3 && !Set::any(d.planes[1] | d.planes[2])) {
                if (!Set::any(d.planes[0])) continue;
                depth = 1;
            } else {
                total += pairs(d, ~Vector{});
            }
            if (old.rows.empty() && old.depth == 0) continue;
            add_up(matrix, words, word, old, o);
            for (int plane = 0; plane < depth; ++plane)
                total += weigh(o, o.depth, d.planes[plane]) << plane;
        }
        return Set::sum(total);
    }

    // The bits whose count is at least `least`. A higher plane overrules all the lower ones.
    [[gnu::always_inline]] static Vector at_least(const Shared &shared, uint32_t least) {
        if (uint64_t{least} >> shared.depth != 0) return Vector{};
        Vector passing = ~Vector{};
        for (int plane = 0; plane < shared.depth; ++plane) {
            const bool is_needed = least >> plane & 1;
            passing = is_needed ? passing & shared.planes[plane] : passing | shared.planes[plane];
        }
        return passing;
    }

    static size_t sharing(const SharingTask &task, Share *found) {
        constexpr uint32_t kBlockRows = 64 * kLanes;
        const auto degree = static_cast<uint32_t>(task.columns.size());
        size_t count = 0;
        Shared shared;
        for (uint32_t block = task.first / kBlockRows * kBlockRows; block < task.last;
             block += kBlockRows) {
            add_up(task.bitsets + block / 64, task.words, task.columns.data(), degree, shared);
            const Vector passing = at_least(shared, task.least);
            if (!Set::any(passing)) continue;
            for (uint32_t lane = 0; lane < kLanes; ++lane) {
                for (uint64_t bits = passing[lane]; bits != 0; bits &= bits - 1) {
                    const auto bit = static_cast<uint32_t>(__builtin_ctzll(bits));
                    const uint32_t row = block + 64 * lane + bit;
                    if (row < task.first || row >= task.last) continue;
                    uint64_t sum = 0;
                    for (int plane = shared.depth - 1; plane >= 0; --plane)
                        sum = 2 * sum + (shared.planes[plane][lane] >> bit & 1);
                    found[count++] = {row, static_cast<uint32_t>(sum)};
                }
            }
        }
        return count;
    }

    static size_t select(const Records &records, EdgeHash hash, uint64_t most, uint32_t *places) {
        size_t count = 0;
        for (uint32_t at = 0; at < records.size; ++at) {
            places[count] = at;
            count += hash({records.lefts[at], records.rights[at]}) <= most;
        }
        return count;
    }

    static constexpr uint32_t kGroup = 8;

    static bool all_are(uint64_t id, const uint64_t *group) {
        if (group[kGroup - 1] != id) return false;
        uint64_t differences = 0;
        for (uint32_t at = 0; at < kGroup; ++at) differences |= group[at] ^ id;
        return differences == 0;
    }

    // Goes by groups of ids, whose loops become vector instructions. Records of one vertex come in
    // runs, so a group that only repeats the id before it is not hashed at all.
    static size_t select_vertices(Ids ids, VertexHash hash, uint64_t bound, uint32_t *places) {
        const bool most_groups_fail = bound < UINT64_MAX / (8 * kGroup);
        size_t count = 0;
        uint32_t from = 0;
        bool last_passed = false;
        for (; from + kGroup <= ids.size(); from += kGroup) {
            const uint64_t *const group = &ids[from];
            prefetch_ahead(group);
            if (from > 0 && all_are(group[-1], group)) {
                for (uint32_t at = 0; last_passed && at < kGroup; ++at) places[count++] = from + at;
                continue;
            }
            uint64_t passes[kGroup], any = 0;
#pragma GCC unroll 1  // Unrolled, it is not vectorized.
            for (uint32_t at = 0; at < kGroup; ++at) {
                passes[at] = hash(group[at]) < bound;
                any |= passes[at];
            }
            last_passed = passes[kGroup - 1];
            if (most_groups_fail && any == 0) continue;
            for (uint32_t at = 0; at < kGroup; ++at) {
                places[count] = from + at;
                count += passes[at];
            }
        }
        for (; from < ids.size(); ++from) {
            places[count] = from;
            count += hash(ids[from]) < bound;
        }
        return count;
    }
};

template <class Set>
constexpr Kernel make_kernel(sgrapp_kernel name, bool (*runs_here)(),
                             decltype(Kernel::select) select = KernelLoops<Set>::select) {
    using Loops = KernelLoops<Set>;
    return {
        .name = name,
        .block_rows = 64 * Loops::kLanes,
        .runs_here = runs_here,
        .sweep = Loops::sweep,
        .sweep_support = Loops::sweep_support,
        .overlap = Loops::overlap,
        .added_pairs = Loops::added_pairs,
        .sharing = Loops::sharing,
        .select = select,
        .select_vertices = Loops::select_vertices,
    };
}

}  // namespace sgrapp
