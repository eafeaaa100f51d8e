#include "count/bit_rows.hpp"

#include <algorithm>

namespace sgrapp {

void BitRows::fit(uint32_t neighbours, size_t most_bytes) {
    if (neighbours > 64 * words_) {
        storage_.clear();  // It keeps its pages, which would be slow to take again.
        row_of_.clear();
        rows_ = 0;
        words_ = ((neighbours + neighbours / 8) / (64 * kLineWords) + 1) * kLineWords;
    }
    most_rows_ = 1 + most_bytes / (8 * std::max(words_, kLineWords));
    if (rows_ == 0) append_clear_row();
}

uint32_t BitRows::add_row(uint32_t vertex, std::span<const uint32_t> neighbours) {
    if (vertex >= row_of_.size()) row_of_.resize(vertex + 1, kAbsent);
    append_clear_row();
    const uint32_t added = rows_ - 1;
    uint64_t *const row = bits(added);
    for (const uint32_t neighbour : neighbours) row[neighbour / 64] |= bit(neighbour);
    row_of_[vertex] = added;
    return added;
}

void BitRows::append_clear_row() {
    const size_t lines = words_ / kLineWords;
    if (storage_.size() + lines > storage_.capacity()) {
        // Spare room occupies no pages, whereas each copy must take new ones.
        const size_t rows = std::min<size_t>(3 * rows_ + 1, 2 * most_rows_);
        storage_.reserve(std::max<size_t>(rows, rows_ + 1) * lines);
    }
    storage_.resize(storage_.size() + lines);
    ++rows_;
}

}  // namespace sgrapp
