#include "count/pair_table.hpp"

#include <algorithm>

#include "count/triangle.hpp"

namespace sgrapp {
namespace {

// Past either of these, laying the graph out for sweeps or lists measured quicker.
constexpr uint64_t kMostCellsPerRecord = 16;
constexpr uint64_t kMostStepsPerRecord = 3;

// Records are taken in stretches that stay in the first-level cache. A run must fit in one.
constexpr uint32_t kStretch = 2048;

// The pairs of records within each vertex's run. Gives nothing if a vertex has a second run, or if
// the runs are too long.
std::optional<uint64_t> pairs_within_runs(const Ends &light, Scratch &scratch) {
    const size_t records = light.indexes.size();
    const auto seen = scratch.take<bool>(light.bound, false);
    uint64_t pairs = 0;
    uint32_t previous = UINT32_MAX, earlier = 0;
    for (size_t from = 0; from < records; from += kStretch) {
        uint32_t faults = 0;
        for (const uint32_t vertex :
             light.indexes.subspan(from, std::min<size_t>(kStretch, records - from))) {
            const uint32_t goes_on = vertex == previous;
            earlier = (earlier + 1) * goes_on;
            pairs += earlier;
            faults |= (uint32_t{seen[vertex]} ^ goes_on) | earlier / kStretch;
            seen[vertex] = true;
            previous = vertex;
        }
        // A start that is far too dense is not worth reading on from.
        const uint64_t allowed = kMostStepsPerRecord * std::min(records, from + records / 16);
        if (faults != 0 || pairs > allowed + kStretch * kMostStepsPerRecord) return std::nullopt;
    }
    return pairs;
}

// A count for each pair. A cell is one byte, so that the table stays in the cache, and the rare
// carries out of it are listed.
class PairCells {
public:
    PairCells(uint32_t vertices, uint64_t most_steps, Scratch &scratch)
        : cells_(scratch.take<Cell>(pairs_of(vertices), Cell{})),
          carries_(scratch.take<size_t>(most_steps / kCellLimit)) {}

    // Returns the cell as it was.
    uint32_t add(uint32_t a, uint32_t b) {
        const size_t at = place_of_pair(a, b);
        const auto before = static_cast<uint32_t>(cells_[at]);
        cells_[at] = static_cast<Cell>(before + 1);
        if (before == kCellLimit - 1) [[unlikely]]
            carries_[carry_count_++] = at;
        return before;
    }

    // What the results of add() lacked. After each carry, all later ones were kCellLimit too low.
    uint64_t lost_in_carries() {
        const auto carries = carries_.first(carry_count_);
        std::sort(carries.begin(), carries.end());
        uint64_t later_steps = 0, earlier_carries = 0;
        for (size_t at = 0; at < carries.size(); ++at) {
            earlier_carries = at > 0 && carries[at] == carries[at - 1] ? earlier_carries + 1 : 0;
            later_steps +=
                earlier_carries * kCellLimit + static_cast<uint32_t>(cells_[carries[at]]);
        }
        return later_steps * kCellLimit;
    }

private:
    // Not a character type, since the compiler takes a store to one to change anything at all.
    enum class Cell : uint8_t {};
    static constexpr uint32_t kCellLimit = 256;

    Array<Cell> cells_;
    Array<size_t> carries_;
    size_t carry_count_ = 0;
};

// Takes whole runs. No loop here follows the length of a run, which could not be predicted. Instead
// each record is paired with the one just before it, then with the one before that, and so on, and
// leaves the list of `waiting` ones when it has reached the start of its run.
uint64_t count_stretch(std::span<const uint32_t> light, const uint32_t *heavy,
                       std::span<uint32_t> last_neighbour, PairCells &cells) {
    struct Waiting {
        uint16_t at;
        uint16_t earlier;  // Members of its run.
    };
    uint32_t members[kStretch];
    Waiting waiting[kStretch];
    uint32_t size = 0, waiting_count = 0, earlier = 0, previous = UINT32_MAX;
    for (size_t at = 0; at < light.size(); ++at) {
        const uint32_t is_new = std::exchange(last_neighbour[heavy[at]], light[at]) != light[at];
        earlier *= std::exchange(previous, light[at]) == light[at];
        members[size] = heavy[at];
        waiting[waiting_count] = {static_cast<uint16_t>(size), static_cast<uint16_t>(earlier)};
        waiting_count += is_new & (earlier > 0);
        size += is_new;
        earlier += is_new;
    }

    uint64_t butterflies = 0;
    for (uint32_t back = 1; waiting_count > 0; ++back) {
        uint32_t still_waiting = 0;
        for (const Waiting record : std::span(waiting, waiting_count)) {
            butterflies += cells.add(members[record.at], members[record.at - back]);
            waiting[still_waiting] = record;
            still_waiting += record.earlier > back;
        }
        waiting_count = still_waiting;
    }
    return butterflies;
}

}  // namespace

std::optional<uint64_t> count_by_pair_table(const NumberedEdges &edges, Scratch &scratch) {
    const Side heavy_side = edges[kLeft].bound < edges[kRight].bound ? kLeft : kRight;
    const Ends &heavy = edges[heavy_side], &light = edges[opposite(heavy_side)];
    const size_t records = light.indexes.size();
    if (pairs_of(heavy.bound) > kMostCellsPerRecord * records) return std::nullopt;
    const std::optional<uint64_t> most_steps = pairs_within_runs(light, scratch);
    if (!most_steps) return std::nullopt;

    PairCells cells(heavy.bound, *most_steps, scratch);
    const auto last_neighbour = scratch.take<uint32_t>(heavy.bound, UINT32_MAX);
    uint64_t butterflies = 0;
    for (size_t from = 0, to = 0; from < records; from = to) {
        to = std::min(from + kStretch, records);
        while (to < records && light.indexes[to] == light.indexes[to - 1]) --to;
        butterflies += count_stretch(light.indexes.subspan(from, to - from), &heavy.indexes[from],
                                     last_neighbour, cells);
    }
    return butterflies + cells.lost_in_carries();
}

}  // namespace sgrapp
