#include "count/light_columns.hpp"

#include <algorithm>
#include <cstring>

#include "runtime/parallel.hpp"

namespace sgrapp {
namespace {

// So many entries of a list are copied at once, whatever its length.
constexpr uint32_t kCopied = 8;

// The rows of each column, as far as they have been added.
class ColumnLists {
public:
    ColumnLists(Array<uint32_t> bounds, Scratch &scratch)
        : places_(scratch.take<Place>(bounds.size())) {
        uint32_t start = 0;
        for (size_t column = 0; column < bounds.size(); ++column) {
            places_[column] = {start, 0};
            start += bounds[column];
        }
        bounds = {};
        rows_ = scratch.take<uint32_t>(start + kCopied);
    }

    // At least kCopied entries can be read from its start.
    std::span<const uint32_t> operator[](uint32_t column) const {
        const Place place = places_[column];
        return {rows_.data() + place.start, place.size};
    }

    void add(uint32_t column, uint32_t row) {
        Place &place = places_[column];
        rows_[place.start + place.size++] = row;
    }

private:
    struct Place {
        uint32_t start;
        uint32_t size;
    };

    Array<Place> places_;
    Array<uint32_t> rows_;
};

// The columns that one row shares with each other row. A count stands on a floor that rises for
// each new row, so the counts are never cleared.
class SharedColumns {
public:
    explicit SharedColumns(uint32_t *counts) : counts_(counts) {}

    void start_row(uint32_t degree) {
        floor_ = ceiling_;
        ceiling_ += degree;
    }

    // Counts one more column for each of `rows`, and returns the butterflies that this makes.
    uint64_t add(std::span<const uint32_t> rows) {
        const uint32_t floor = floor_;
        uint64_t sum = 0;
        for (const uint32_t row : rows) {
            const uint32_t count = std::max(counts_[row], floor);
            counts_[row] = count + 1;
            sum += count;
        }
        return sum - uint64_t{floor} * rows.size();
    }

    // Replaces each of `rows`, which have been added, by the sum of the other columns that are
    // shared with those before it. The last sum goes just past them. Sums are modulo 2^32.
    void to_running_sums(std::span<uint32_t> rows) const {
        const uint32_t alone = floor_ + 1;
        uint32_t sum = 0;
        for (uint32_t &entry : rows) sum += counts_[std::exchange(entry, sum)] - alone;
        *std::to_address(rows.end()) = sum;
    }

private:
    uint32_t *counts_;
    uint32_t floor_ = 0;
    uint32_t ceiling_ = 0;
};

}  // namespace

uint64_t count_by_light_columns(const Core &core, uint32_t first, Array<uint32_t> bounds,
                                Workspace &workspace) {
    constexpr size_t kColumnsAtOnce = 256;
    ColumnLists earlier_rows(std::move(bounds), workspace.scratch);
    const auto counts = workspace.scratch.take<uint32_t>(core.rows(), 0);
    SharedColumns shared(counts.data());
    uint32_t buffer[kColumnsAtOnce * kCopied];
    uint64_t butterflies = 0;
    for (uint32_t row = first; row < core.rows(); ++row) {
        shared.start_row(core.degree(row));
        for (auto rest = core.row(row); !rest.empty();) {
            const auto columns = rest.first(std::min(kColumnsAtOnce, rest.size()));
            rest = rest.subspan(columns.size());
            size_t size = 0;
            for (const uint32_t column : columns) {
                const auto list = earlier_rows[column];
                if (list.size() > kCopied) {
                    butterflies += shared.add(list);
                } else {
                    std::memcpy(buffer + size, list.data(), kCopied * sizeof(uint32_t));
                    size += list.size();
                }
            }
            butterflies += shared.add({buffer, size});
            for (const uint32_t column : columns) earlier_rows.add(column, row);
        }
    }
    return butterflies;
}

// An edge (u, v) is in a butterfly with each other row of v, for each other column that this row
// shares with u. So its support is a sum over the list of v: the difference of two running sums.
Array<uint32_t> support_by_light_columns(const Core &core, Workspace &workspace) {
    Scratch &scratch = workspace.scratch;
    auto support = scratch.take<uint32_t>(core.edges());
    ColumnLists lists(core.column_bounds(0, scratch), scratch);
    for (uint32_t row = 0; row < core.rows(); ++row)
        for (const uint32_t column : core.row(row)) lists.add(column, row);

    // A row's lists may hold every edge, but only the pages that are reached are occupied.
    const uint32_t workers = workers_for(core.edges(), workspace.threads);
    const size_t stride = core.edges() + kCopied + 1;
    const auto counts = scratch.take<uint32_t>(size_t{workers} * core.rows(), 0);
    const auto buffers = scratch.take<uint32_t>(workers * stride);
    for_each_task(workers, workers, [&](size_t part, uint32_t) {
        SharedColumns shared(counts.data() + part * core.rows());
        uint32_t *const buffer = buffers.data() + part * stride;
        const uint32_t last = core.cut(0, part + 1, workers);
        for (uint32_t row = core.cut(0, part, workers); row < last; ++row) {
            const auto columns = core.row(row);
            uint32_t *const of_edges = support.data() + core.starts[row];
            size_t size = 0;
            for (size_t edge = 0; edge < columns.size(); ++edge) {
                const auto list = lists[columns[edge]];
                std::memcpy(buffer + size, list.data(), kCopied * sizeof(uint32_t));
                for (size_t at = kCopied; at < list.size(); at += kCopied)
                    std::memcpy(buffer + size + at, &list[at], kCopied * sizeof(uint32_t));
                size += list.size();
                of_edges[edge] = static_cast<uint32_t>(size);  // For now, where its list ends.
            }
            shared.start_row(core.degree(row));
            shared.add({buffer, size});
            shared.to_running_sums({buffer, size});

            const uint32_t with_itself = core.degree(row) - 1;
            uint32_t before = 0;
            for (uint32_t &entry : std::span(of_edges, columns.size())) {
                const uint32_t sum = buffer[entry];
                entry = sum - before - with_itself;
                before = sum;
            }
        }
    });
    return support;
}

}  // namespace sgrapp
