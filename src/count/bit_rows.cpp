#include "count/bit_rows.hpp"

#include <algorithm>

namespace sgrapp {
namespace {

constexpr size_t kLineWords = 8;

}  // namespace

void BitRows::fit(uint32_t neighbours, size_t most_bytes) {
    if (neighbours > 64 * words_) {
        release(storage_);
        row_of_.clear();
        rows_ = 0;
        words_ = ((neighbours + neighbours / 8) / (64 * kLineWords) + 1) * kLineWords;
    }
    // The limit moves by a quarter or not at all, so that the rows are not copied too often.
    const size_t fitting = 1 + most_bytes / (8 * std::max(words_, kLineWords));
    if (rows_ == 0 || fitting > most_rows_ + most_rows_ / 4) most_rows_ = fitting;

    if (rows_ == 0) {
        make_rows(1);
        rows_ = 1;
    }
}

uint32_t BitRows::add_row(uint32_t vertex, std::span<const uint32_t> neighbours) {
    if (offset_ + (rows_ + 1) * words_ > storage_.size())
        make_rows(std::min<size_t>(2 * rows_, most_rows_));
    if (vertex >= row_of_.size()) row_of_.resize(vertex + 1, kAbsent);
    uint64_t *const row = bits(rows_);
    for (const uint32_t neighbour : neighbours) row[neighbour / 64] |= bit(neighbour);
    return row_of_[vertex] = rows_++;
}

void BitRows::make_rows(size_t rows) {
    LargeVector<uint64_t> storage(rows * words_ + kLineWords - 1);
    const size_t offset = (0 - reinterpret_cast<uintptr_t>(storage.data()) / 8) % kLineWords;
    if (rows_ > 0) std::copy_n(matrix(), rows_ * words_, storage.data() + offset);
    storage_.swap(storage);
    offset_ = offset;
}

}  // namespace sgrapp
