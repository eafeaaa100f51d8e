#include "dense/overlaps.hpp"

#include <algorithm>

namespace sgrapp {
namespace {

// The bitsets grow by this many rows at a time, which is the widest vector of any kernel.
constexpr uint32_t kRowsPerLine = 512;

// The bitsets may take this much, so that memory stays in proportion to the edges.
constexpr size_t kLineBytesPerEdge = 12;
constexpr size_t kLineBytesAnyway = size_t{1} << 18;

// Rough costs, in steps along a list. They are estimates and were not tuned. No result depends on
// them.
constexpr double kStepsPerVector = 0.7;  // To add one vector of one column.
constexpr double kStepsPerSum = 8;       // To start and finish one vector's sum.
constexpr double kStepsPerLookup = 2;    // To look for one skipped column in another row.
constexpr double kStepsPerCut = 8;       // To find the part of one list that is in range.

// forget() moves at most this many entries of a list. In a longer one it leaves the row.
constexpr ptrdiff_t kMostMoved = 2048;

// How many of `columns` are in `list`. Both are in rising order.
uint32_t count_common(std::span<const uint32_t> columns, std::span<const uint32_t> list) {
    uint32_t common = 0;
    for (const uint32_t column : columns) {
        // No more than `column` entries can be below it, so a hub is found at once.
        const auto near = list.first(std::min<size_t>(list.size(), size_t{column} + 1));
        common += std::binary_search(near.begin(), near.end(), column);
    }
    return common;
}

}  // namespace

Overlaps::Overlaps(const Lists &rows, Lists columns, const Kernel &kernel)
    : rows_(rows), columns_(std::move(columns)), kernel_(kernel) {
    shared_columns_ = columns_.size();
    while (shared_columns_ > 0 && columns_.degree(shared_columns_ - 1) < 2) --shared_columns_;

    heavy_rows_ = choose_heavy_rows();
    words_ = size_t{heavy_rows_ + kRowsPerLine - 1} / kRowsPerLine * (kRowsPerLine / 64);
    bits_.assign(shared_columns_ * words_, 0);
    places_.resize(shared_columns_);
    for (uint32_t column = 0; column < shared_columns_; ++column) {
        uint32_t place = columns_.starts[column];
        const uint32_t end = columns_.starts[column + 1];
        for (; place < end && columns_.entries[place] < heavy_rows_; ++place) {
            const uint32_t row = columns_.entries[place];
            bits_[column * words_ + row / 64] |= uint64_t{1} << row % 64;
        }
        places_[column] = {place, end};
    }
}

// Rows get bits for as long as there is room, and sweeping them is cheaper than meeting them in
// the lists.
uint32_t Overlaps::choose_heavy_rows() const {
    const size_t line_bytes = size_t{shared_columns_} * kRowsPerLine / 8;
    const size_t room = kLineBytesAnyway + kLineBytesPerEdge * rows_.edges();
    const double by_sweep = kStepsPerVector * rows_.edges() * kRowsPerLine / kernel_.block_rows;
    uint32_t heavy = 0;
    for (size_t bytes = line_bytes; heavy < rows_.size() && bytes <= room; bytes += line_bytes) {
        const uint32_t last = std::min(heavy + kRowsPerLine, rows_.size());
        uint64_t by_lists = 0;
        for (uint32_t edge = rows_.starts[heavy]; edge < rows_.starts[last]; ++edge)
            by_lists += columns_.degree(rows_.entries[edge]) - 1;
        if (static_cast<double>(by_lists) < by_sweep) break;
        heavy = last;
    }
    return heavy;
}

std::span<const uint32_t> Overlaps::shared_columns_of(uint32_t row) const {
    const auto all = rows_[row];
    return {all.begin(), std::lower_bound(all.begin(), all.end(), shared_columns_)};
}

void Overlaps::forget(uint32_t row) {
    uint32_t *const entries = columns_.entries.data();
    for (const uint32_t column : shared_columns_of(row)) {
        // A heavy row is nearly always swept, so it is enough to clear its bit.
        if (row < heavy_rows_) {
            bits_[column * words_ + row / 64] &= ~(uint64_t{1} << row % 64);
            continue;
        }
        Column &places = places_[column];
        uint32_t *const end = entries + places.end;
        uint32_t *const place = std::lower_bound(entries + places.light, end, row);
        if (end - place > kMostMoved) continue;
        std::copy(place + 1, end, place);
        --places.end;
    }
}

Overlaps::Finder::Finder(const Overlaps &overlaps)
    : overlaps_(overlaps), tally_(overlaps.rows_.size()), found_(overlaps.rows_.size() + 1) {}

std::span<const Share> Overlaps::Finder::find(uint32_t row, RowRange range, uint32_t least) {
    const auto columns = overlaps_.shared_columns_of(row);
    if (columns.size() < least || range.first >= range.last) return {};

    const Kernel &kernel = overlaps_.kernel_;
    const uint32_t swept_last = std::clamp(overlaps_.heavy_rows_, range.first, range.last);
    const auto sweep = [&] {
        return kernel.sharing(
            {overlaps_.bits_.data(), overlaps_.words_, columns, range.first, swept_last, least},
            found_.data());
    };
    const uint32_t vectors = (swept_last - range.first + kernel.block_rows - 1) / kernel.block_rows;
    const auto degree = static_cast<double>(columns.size());
    const double sweep_cost = vectors * (kStepsPerSum + kStepsPerVector * degree);
    if (swept_last == range.last && sweep_cost <= kStepsPerCut * degree)
        return {found_.data(), sweep()};

    cut_stretches(columns, range);
    const ListPlan all = plan_lists(&Stretch::from, least);
    const ListPlan light = vectors > 0 ? plan_lists(&Stretch::light, least) : all;
    if (all.cost <= sweep_cost + light.cost)
        return {found_.data(),
                read_lists(columns, &Stretch::from, all.skipped, least, found_.data())};

    size_t count = sweep();
    count += read_lists(columns, &Stretch::light, light.skipped, least, found_.data() + count);
    return {found_.data(), count};
}

void Overlaps::Finder::cut_stretches(std::span<const uint32_t> columns, RowRange range) {
    const uint32_t *const entries = overlaps_.columns_.entries.data();
    stretches_.resize(columns.size());
    for (size_t at = 0; at < columns.size(); ++at) {
        const Column places = overlaps_.places_[columns[at]];
        const uint32_t *from = entries + overlaps_.columns_.starts[columns[at]];
        const uint32_t *to = entries + places.end;
        if (range.last < overlaps_.rows_.size()) to = std::lower_bound(from, to, range.last);
        if (range.first > 0) from = std::lower_bound(from, to, range.first);
        stretches_[at] = {from, std::clamp(entries + places.light, from, to), to};
    }
}

// With s lists skipped, a row must be met least - s times before it is looked into. So at most one
// step in least - s leads to s lookups.
Overlaps::Finder::ListPlan Overlaps::Finder::plan_lists(const uint32_t *Stretch::*start,
                                                        uint32_t least) const {
    ptrdiff_t steps = 0;
    for (const Stretch &stretch : stretches_) steps += stretch.to - stretch.*start;
    ListPlan best{0, static_cast<double>(steps)};
    for (uint32_t skipped = 1; skipped < least; ++skipped) {
        const Stretch &stretch = stretches_[skipped - 1];
        steps -= stretch.to - stretch.*start;
        const double cost =
            static_cast<double>(steps) * (1 + kStepsPerLookup * skipped / (least - skipped));
        if (cost < best.cost) best = {skipped, cost};
    }
    return best;
}

size_t Overlaps::Finder::read_lists(std::span<const uint32_t> columns,
                                    const uint32_t *Stretch::*start, size_t skipped, uint32_t least,
                                    Share *found) {
    for (const Stretch &stretch : std::span(stretches_).subspan(skipped))
        tally_.add({stretch.*start, stretch.to});

    size_t count = 0;
    tally_.drain([&](uint32_t other, uint32_t shared) {
        if (skipped > 0 && shared + skipped >= least)
            shared += count_common(columns.first(skipped), overlaps_.rows_[other]);
        found[count] = {other, shared};  // It is written over if it shares too few.
        count += shared >= least;
    });
    return count;
}

}  // namespace sgrapp
