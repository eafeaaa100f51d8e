#include "count/sweep.hpp"

#include <algorithm>
#include <atomic>

#include "runtime/parallel.hpp"

namespace sgrapp {
namespace {

// Each worker's bitsets, and the block that they hold.
class Blocks {
public:
    Blocks(const Core &core, uint32_t workers, Workspace &workspace)
        : core_(core),
          block_rows_(workspace.kernel.block_rows),
          words_(size_t{core.columns} * block_rows_ / 64),
          bits_(workspace.scratch.take<uint64_t>(workers * words_)),
          held_(workspace.scratch.take<uint32_t>(workers, UINT32_MAX)) {}

    uint32_t covering(uint32_t rows) const { return (rows + block_rows_ - 1) / block_rows_; }
    uint32_t first_row(size_t block) const { return static_cast<uint32_t>(block * block_rows_); }

    // One of `parts` parts, with about as many edges each, of the rows from `first` on.
    SweepTask task(uint32_t worker, size_t block, uint32_t first, size_t part, size_t parts) {
        uint64_t *const bits = bits_.data() + worker * words_;
        if (std::exchange(held_[worker], first_row(block)) != first_row(block))
            lay_out(first_row(block), bits);
        return {
            core_.starts.data(), core_.neighbours.data(),       bits,
            first_row(block),    core_.cut(first, part, parts), core_.cut(first, part + 1, parts)};
    }

private:
    void lay_out(uint32_t first, uint64_t *bits) const {
        std::fill_n(bits, words_, 0);
        const size_t lanes = block_rows_ / 64;
        for (uint32_t bit = 0; bit < std::min(block_rows_, core_.rows() - first); ++bit)
            for (const uint32_t column : core_.row(first + bit))
                bits[column * lanes + bit / 64] |= uint64_t{1} << bit % 64;
    }

    const Core &core_;
    uint32_t block_rows_;
    size_t words_;
    Array<uint64_t> bits_;
    Array<uint32_t> held_;
};

}  // namespace

uint64_t count_by_sweeps(const Core &core, uint32_t rows, Workspace &workspace) {
    if (rows == 0) return 0;
    const uint32_t workers = workers_for(core.edges(), workspace.threads);
    Blocks blocks(core, workers, workspace);
    // Workers that share a block each lay it out, so they share only when blocks are too few.
    const size_t parts = blocks.covering(rows) >= 4 * workers ? 1 : workers;
    std::atomic<uint64_t> butterflies = 0;
    for_each_task(workers, blocks.covering(rows) * parts, [&](size_t task, uint32_t worker) {
        const size_t block = task / parts;
        butterflies += workspace.kernel.sweep(
            blocks.task(worker, block, blocks.first_row(block), task % parts, parts));
    });
    return butterflies;
}

Array<uint32_t> support_by_sweeps(const Core &core, Workspace &workspace) {
    // The sweeps count every walk of three edges from u to v. Those that are no butterfly start
    // or end with the edge (u, v) itself, so its support starts that far below 0, modulo 2^32.
    auto support = workspace.scratch.take<uint32_t>(core.edges());
    {
        const auto column_degrees = core.column_degrees(0, workspace.scratch);
        for (uint32_t row = 0, edge = 0; row < core.rows(); ++row)
            for (const uint32_t column : core.row(row))
                support[edge++] = 1 - core.degree(row) - column_degrees[column];
    }
    const uint32_t workers = workers_for(core.edges(), workspace.threads);
    Blocks blocks(core, workers, workspace);
    for_each_task(workers, workers, [&](size_t part, uint32_t worker) {
        for (uint32_t block = 0; block < blocks.covering(core.rows()); ++block)
            workspace.kernel.sweep_support(blocks.task(worker, block, 0, part, workers),
                                           support.data());
    });
    return support;
}

}  // namespace sgrapp
