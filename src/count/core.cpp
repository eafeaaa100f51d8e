#include "count/core.hpp"

#include <algorithm>
#include <bit>

#include "runtime/parallel.hpp"

namespace sgrapp {
namespace {

// A float's exponent and four leading bits.
uint32_t size_class(uint32_t degree) {
    return (std::bit_cast<uint32_t>(static_cast<float>(static_cast<int32_t>(degree))) >> 19) -
           (127 << 4);
}

}  // namespace

Array<uint32_t> by_falling_degree(std::span<const uint32_t> degrees, Scratch &scratch) {
    uint32_t count = 0, greatest = 2;
    for (const uint32_t degree : degrees) {
        count += degree >= 2;
        greatest = std::max(greatest, degree);
    }
    auto order = scratch.take<uint32_t>(count);
    const auto chosen = scratch.take<uint32_t>(count + 1);
    for (uint32_t index = 0, at = 0; index < degrees.size(); ++index) {
        chosen[at] = index;
        at += degrees[index] >= 2;
    }

    const auto places = scratch.take<uint32_t>(size_class(greatest) + 1, 0);
    for (const uint32_t index : chosen.first(count)) ++places[size_class(degrees[index])];
    uint32_t place = count;
    for (uint32_t &size : places) {
        place -= size;
        size = place;
    }
    for (const uint32_t index : chosen.first(count))
        order[places[size_class(degrees[index])]++] = index;
    return order;
}

Core::Core(const Adjacency &graph, Workspace &workspace) {
    Scratch &scratch = workspace.scratch;
    origins = by_falling_degree(graph.row_degrees, scratch);
    starts = scratch.take<uint32_t>(origins.size() + 1);
    neighbours = scratch.take<uint32_t>(graph.edges + 1);

    // A dropped column maps to -1, and its place in the row is then written over.
    const auto renumbered = scratch.take<int32_t>(graph.columns());
    for (uint32_t column = 0; column < graph.columns(); ++column) {
        const bool stays = graph.column_degrees[column] >= 2;
        renumbered[column] = static_cast<int32_t>(columns) | (static_cast<int32_t>(stays) - 1);
        columns += stays;
    }
    uint32_t *const kept = neighbours.data();
    size_t size = 0;
    for (uint32_t index = 0; index < rows(); ++index) {
        starts[index] = static_cast<uint32_t>(size);
        for (const uint32_t column : graph.row(origins[index])) {
            const int32_t number = renumbered[column];
            kept[size] = static_cast<uint32_t>(number);
            size += number >= 0;
        }
    }
    starts.back() = static_cast<uint32_t>(size);
}

Array<uint32_t> Core::column_degrees(uint32_t first, Scratch &scratch) const {
    auto degrees = scratch.take<uint32_t>(columns, 0);
    for (const uint32_t column : rows_between(first, rows())) ++degrees[column];
    return degrees;
}

}  // namespace sgrapp
