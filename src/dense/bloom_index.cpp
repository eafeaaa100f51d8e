#include "dense/bloom_index.hpp"

#include <algorithm>

namespace sgrapp {
namespace {

// Blooms lie far apart in memory, so each is fetched this many before its turn. The processor sees
// by itself that a long one goes on.
constexpr size_t kBloomsAhead = 4;
constexpr uint32_t kMostCellsAhead = 256;

// A middle's table has a row for each start, with the ends that come after it in the list. This is
// where the row of the start at `place` begins.
uint64_t row_in_table(uint64_t place, uint64_t degree) {
    return place * (2 * degree - place - 1) / 2;
}

uint32_t busier_neighbours(const Lists &lists, uint32_t vertex) {
    const auto list = lists[vertex];
    return static_cast<uint32_t>(std::lower_bound(list.begin(), list.end(), vertex) - list.begin());
}

}  // namespace

uint64_t BloomIndex::wedges_of(const Lists &lists) {
    uint64_t wedges = 0;
    for (uint32_t middle = 0; middle < lists.size(); ++middle)
        wedges += row_in_table(busier_neighbours(lists, middle), lists.degree(middle));
    return wedges;
}

// Calls visit(middle, entry) with the entry of `start` in the list of each of its middles. The
// entries after that one are the ends of its wedges.
template <class Visit>
void BloomIndex::for_each_middle(uint32_t start, Visit visit) const {
    const Lists &lists = graph_.lists;
    for (uint32_t entry = lists.starts[start] + starts_of_middle_[start];
         entry < lists.starts[start + 1]; ++entry)
        visit(lists.entries[entry], graph_.mirror[entry]);
}

BloomIndex::BloomIndex(EdgeGraph &graph) : graph_(graph) {
    const Lists &lists = graph.lists;
    size_t wedges = 0;
    for (uint32_t middle = 0; middle < lists.size(); ++middle) {
        starts_of_middle_.push_back(busier_neighbours(lists, middle));
        table_of_middle_.push_back(static_cast<uint32_t>(wedges));
        wedges += row_in_table(starts_of_middle_.back(), lists.degree(middle));
    }
    blooms_of_wedges_ = scratch_.take<uint32_t>(wedges);
    // At worst each bloom has two wedges. The cells that are not used are never touched.
    cells_ = scratch_.take<Cell>(wedges + wedges / 2 + 2);
    blooms_at_entry_.resize(lists.size() > 0 ? lists.degree(0) + 1 : 0);

    // For each end, the head of its bloom and the next free cell. Lone wedges all go to cell 1,
    // which nothing reads.
    struct Filling {
        uint32_t head, next;
    };
    std::vector<Filling> fillings(lists.size());
    VertexTally ends(lists.size());
    uint32_t used = 2;
    for (uint32_t start = 0; start < lists.size(); ++start) {
        for_each_middle(start, [&](uint32_t middle, uint32_t entry) {
            ends.add(lists[middle].subspan(entry - lists.starts[middle] + 1));
        });
        ends.drain([&](uint32_t end, uint32_t size) {
            fillings[end] = size == 1 ? Filling{0, 1} : Filling{used, used + 1};
            if (size == 1) return;
            cells_[used].head = {size, 0};
            used += size + 1;
        });
        for_each_middle(start, [&](uint32_t middle, uint32_t entry) {
            uint32_t *row = blooms_of_wedges_.data() + table_of_middle_[middle] +
                            row_in_table(entry - lists.starts[middle], lists.degree(middle));
            const uint32_t first_edge = graph.edge_of_entry[entry];
            const uint32_t last = lists.starts[middle + 1];
            for (uint32_t other = entry + 1; other < last; ++other) {
                Filling &filling = fillings[lists.entries[other]];
                *row++ = filling.head;
                cells_[filling.next++].wedge = {first_edge, graph.edge_of_entry[other]};
            }
        });
    }
}

void BloomIndex::remove(std::span<const uint32_t> edges, PeelingQueue<uint32_t> &queue) {
    // An edge goes before the next is looked at, so a wedge that loses both is counted once.
    for (const uint32_t edge : edges) {
        graph_.remove(edge);
        const uint32_t entry = graph_.entry_of_edge[edge];
        note_losses_at(entry);
        note_losses_at(graph_.mirror[entry]);
    }
    for (size_t at = 0; at < losing_blooms_.size() + kBloomsAhead; ++at) {
        if (at < losing_blooms_.size()) prefetch_bloom(&cells_[losing_blooms_[at]]);
        if (at >= kBloomsAhead) shrink_bloom(&cells_[losing_blooms_[at - kBloomsAhead]], queue);
    }
    losing_blooms_.clear();
}

// The wedges that have the entry's edge, and its owner as their middle.
void BloomIndex::note_losses_at(uint32_t entry) {
    const uint32_t middle = graph_.owner(entry);
    const uint32_t degree = graph_.lists.degree(middle), starts = starts_of_middle_[middle];
    const uint32_t place = entry - graph_.lists.starts[middle];
    const uint8_t *const is_present = graph_.is_present.data() + graph_.lists.starts[middle];
    const uint32_t *const table = blooms_of_wedges_.data() + table_of_middle_[middle];

    // First the wedges' places in the table are listed, and then their blooms. In both lists, one
    // that is not wanted is written over.
    uint32_t *const found = blooms_at_entry_.data();
    size_t wedges = 0;
    for (uint32_t start = 0; start < std::min(place, starts); ++start) {
        found[wedges] = static_cast<uint32_t>(row_in_table(start, degree)) + place - start - 1;
        wedges += is_present[start];
    }
    for (uint32_t end = place + 1; place < starts && end < degree; ++end) {
        found[wedges] = static_cast<uint32_t>(row_in_table(place, degree)) + end - place - 1;
        wedges += is_present[end];
    }
    size_t blooms = 0;
    for (const uint32_t wedge : std::span(found, wedges)) {
        const uint32_t bloom = table[wedge];
        __builtin_prefetch(&cells_[bloom]);
        found[blooms] = bloom;
        blooms += bloom != 0;
    }
    for (const uint32_t bloom : std::span(found, blooms))
        if (cells_[bloom].head.losses++ == 0) losing_blooms_.push_back(bloom);
}

void BloomIndex::prefetch_bloom(const Cell *bloom) {
    constexpr uint32_t kCellsPerLine = 64 / sizeof(Cell);
    const uint32_t size = std::min(bloom->head.size, kMostCellsAhead);
    for (uint32_t cell = kCellsPerLine; cell < size; cell += kCellsPerLine)
        __builtin_prefetch(bloom + cell);
    __builtin_prefetch(bloom + size);
}

// A wedge that stays had a butterfly with each that is lost. One that is lost had a butterfly with
// each of the others, and one of its edges may live on.
void BloomIndex::shrink_bloom(Cell *bloom, PeelingQueue<uint32_t> &queue) {
    const auto [size, losses] = bloom->head;
    bloom->head = {size - losses, 0};
    Cell *end = bloom + 1 + size;
    for (Cell *cell = bloom + 1; cell != end;) {
        const auto [first, second] = cell->wedge;
        if (!queue.is_taken(first) && !queue.is_taken(second)) [[likely]] {
            queue.lower(first, losses);
            queue.lower(second, losses);
            ++cell;
            continue;
        }
        const uint32_t other = queue.is_taken(first) ? second : first;
        if (!queue.is_taken(other)) queue.lower(other, size - 1);
        --end;
        *cell = *end;
    }
}

}  // namespace sgrapp
