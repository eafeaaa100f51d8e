// The loops of kernel.hpp over any vector of 64-bit lanes. An instruction set gives a struct with:
//   Vector        its vector type, which takes the usual operators
//   popcount(v)   the set bits of each lane
//   sum(v)        the sum of the lanes
// and includes this file where the compiler may use that set, after the headers below, so that no
// inline function of theirs is compiled for a processor that the caller may not have.
//
// The one idea: to intersect a row with a whole block of rows at once, add up its columns' bits in
// counters that are stored a bit per vector, with carry-save adders (Harley and Seal's method).
// That costs two or three instructions per edge for as many rows as a vector has bits.
#pragma once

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

    // A count for each bit of a vector: bit i of it is in planes[i].
    struct Shared {
        Vector planes[32];
        int depth;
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

        Vector ones{}, twos{}, fours{};
        for (uint32_t rest = degree % 8; rest > 0; --rest, ++at) {
            const Vector carry = ones & load(column(0));
            ones ^= load(column(0));
            fours ^= twos & carry;
            twos ^= carry;
        }
        const int depth = 32 - __builtin_clz(degree | 7);
        for (int plane = 3; plane < depth; ++plane) shared.planes[plane] = Vector{};
        for (; at != end; at += 8) {
            const Vector a = add(ones, load(column(0)), load(column(1)));
            const Vector b = add(ones, load(column(2)), load(column(3)));
            const Vector c = add(ones, load(column(4)), load(column(5)));
            const Vector d = add(ones, load(column(6)), load(column(7)));
            const Vector ab = add(twos, a, b), cd = add(twos, c, d);
            Vector carry = add(fours, ab, cd);
            for (int plane = 3; plane < depth; ++plane) {
                const Vector before = shared.planes[plane];
                shared.planes[plane] = before ^ carry;
                carry &= before;
            }
        }
        shared.planes[0] = ones;
        shared.planes[1] = twos;
        shared.planes[2] = fours;
        shared.depth = depth;
    }

    // With c = sum of 2^i b_i, C(c, 2) = sum of C(2^i, 2) b_i + sum over j < i of 2^(i+j) b_i b_j.
    [[gnu::always_inline]] static Vector pairs(const Shared &shared, Vector rows) {
        const Vector *const planes = shared.planes;
        const Vector twos = planes[1] & rows, fours = planes[2] & rows;
        const Vector with_four = Set::popcount(fours);
        Vector total = Set::popcount(twos) + ((Set::popcount(twos & planes[0]) + with_four) << 1) +
                       ((Set::popcount(fours & planes[0]) + with_four) << 2) +
                       (Set::popcount(fours & twos) << 3);
        for (int i = 3; i < shared.depth; ++i) {
            const Vector plane = planes[i] & rows, count = Set::popcount(plane);
            Vector lower{};
            for (int j = i - 1; j >= 0; --j) lower += lower + Set::popcount(plane & planes[j]);
            total += (lower << i) + (count << (2 * i - 1)) - (count << (i - 1));
        }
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
    static void sweep_support(const SweepTask &task, uint32_t *support) {
        Shared shared;
        for (uint32_t row = task.first; row < task.last; ++row) {
            count_shared(task, row, shared);
            for (uint32_t edge = task.starts[row], end = task.starts[row + 1]; edge < end;
                 edge += 2) {
                const uint32_t next = edge + (edge + 1 < end);
                const Vector a = load(task.columns + size_t{task.neighbours[edge]} * kLanes);
                const Vector b = load(task.columns + size_t{task.neighbours[next]} * kLanes);
                Vector of_a{}, of_b{};
                for (int plane = shared.depth - 1; plane >= 0; --plane) {
                    of_a += of_a + Set::popcount(a & shared.planes[plane]);
                    of_b += of_b + Set::popcount(b & shared.planes[plane]);
                }
                const uint64_t both = Set::sum(of_a | of_b << 32);
                support[edge] += static_cast<uint32_t>(both);
                if (next != edge) support[next] += static_cast<uint32_t>(both >> 32);
            }
        }
    }

    static uint64_t overlap(const uint64_t *bits, const uint64_t *matrix, size_t words,
                            std::span<const WeightedRow> rows) {
        Vector total{};
        for (const auto [row, weight] : rows) {
            const uint64_t *const other = matrix + row * words;
            Vector shared{};
            for (size_t word = 0; word < words; word += kLanes)
                shared += Set::popcount(load(bits + word) & load(other + word));
            total += shared * uint64_t{weight};
        }
        return Set::sum(total);
    }

    static uint64_t add_rows(Planes counts, const uint64_t *matrix,
                             std::span<const uint32_t> rows) {
        Vector total{};
        Shared shared;
        for (size_t word = 0; word < counts.words; word += kLanes) {
            add_up(matrix + word, counts.words, rows.data(), static_cast<uint32_t>(rows.size()),
                   shared);
            Vector carry{};
            for (int plane = 0; plane < counts.depth; ++plane) {
                uint64_t *const stored = counts.bits + plane * counts.words + word;
                if (plane >= shared.depth) shared.planes[plane] = Vector{};
                carry = add(shared.planes[plane], load(stored), carry);
                std::memcpy(stored, &shared.planes[plane], sizeof(Vector));
            }
            shared.depth = counts.depth;
            total += pairs(shared, ~Vector{});
        }
        return Set::sum(total);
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
        name,           64 * Loops::kLanes, runs_here, Loops::sweep,          Loops::sweep_support,
        Loops::overlap, Loops::add_rows,    select,    Loops::select_vertices};
}

}  // namespace sgrapp
