// The inner loops, once for each instruction set, and the choice between them.
#pragma once

#include <sgrapp.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

#include "graph/hash.hpp"

namespace sgrapp {

// The rows [first, last) of a core, to be compared with one block of its rows.
struct SweepTask {
    const uint32_t *starts;
    const uint32_t *neighbours;
    const uint64_t *columns;  // For each column, one bit for each row of the block.
    uint32_t block_first;
    uint32_t first;
    uint32_t last;
};

// A row of bits, and how many times each bit that it shares with another counts.
struct WeightedRow {
    uint32_t row;
    uint32_t weight;
};

// A count for each bit of a row: the sum of some rows of a matrix, and of `depth` more rows, of
// which row i holds bit i of a number.
struct RowSum {
    std::span<const uint32_t> rows;
    const uint64_t *planes;
    int depth;  // 0, or enough for every count.
};

// Asks which of the rows [first, last) have at least `least` of some columns.
struct SharingTask {
    const uint64_t *bitsets;  // For each column, one bit for each row.
    size_t words;             // Of one bitset, a multiple of 8.
    std::span<const uint32_t> columns;
    uint32_t first;
    uint32_t last;
    uint32_t least;  // At least 1.
};

// A row, and how many of the columns it has.
struct Share {
    uint32_t row;
    uint32_t shared;
};

inline constexpr size_t kSelectStep = 256;

// Visits the place of each selected record, among any number. select(step, places) is given at most
// kSelectStep records at a time. It lists the places of those that it selects, and returns how
// many.
template <class Select, class Visit>
void for_each_selected(const Records &records, Select select, Visit visit) {
    uint32_t places[kSelectStep];
    for (uint32_t from = 0; from < records.size; from += kSelectStep) {
        const Records step = records.slice(from, std::min(kSelectStep, records.size - from));
        for (const uint32_t at : std::span(places, select(step, places))) visit(from + at);
    }
}

struct Kernel {
    sgrapp_kernel name;
    uint32_t block_rows;  // The bits in one vector.
    bool (*runs_here)();

    // The butterflies between each row of the task and the rows of the block before it.
    uint64_t (*sweep)(const SweepTask &task);

    // Adds to each edge (u, v) of the task, for each row h of the block that is joined to v, the
    // number of columns that u and h share.
    void (*sweep_support)(const SweepTask &task, uint32_t *support);

    // The weighted sum of the bits that `bits` shares with some rows of `matrix`. Each has
    // `words` words, a multiple of 8.
    uint64_t (*overlap)(const uint64_t *bits, const uint64_t *matrix, size_t words,
                        std::span<const WeightedRow> rows);

    // With o from `old` and d from `added`, the sum of C(o + d, 2) - C(o, 2) over all bits.
    uint64_t (*added_pairs)(const uint64_t *matrix, size_t words, const RowSum &old,
                            const RowSum &added);

    // Lists the rows that the task asks for, and returns how many.
    size_t (*sharing)(const SharingTask &task, Share *found);

    // Lists the places of the records whose hash is at most `most`, and returns how many.
    // `records` has at most kSelectStep, and `places` room for that many.
    size_t (*select)(const Records &records, EdgeHash hash, uint64_t most, uint32_t *places);

    // As select(), for the ids whose hash is below `bound`.
    size_t (*select_vertices)(Ids ids, VertexHash hash, uint64_t bound, uint32_t *places);

    // Visits the place of each record whose hash is at most `most`, among any number.
    template <class Visit>
    void for_each_passing(const Records &records, EdgeHash hash, uint64_t most, Visit visit) const {
        const auto select_step = [&](const Records &step, uint32_t *places) {
            return select(step, hash, most, places);
        };
        for_each_selected(records, select_step, visit);
    }
};

// Null if this processor cannot run it. SGRAPP_KERNEL_BEST always gives one.
const Kernel *find_kernel(sgrapp_kernel name);

}  // namespace sgrapp
