// How a table of a graph's vertices, edges or pairs crosses to Java: as one array that holds one
// column after another, with 64 bits for each cell. Rows.java reads it.
#pragma once

#include <algorithm>

#include "crossing.hpp"

namespace sgrapp::jni {

// Gives the first `top` rows of a table.
// `fill(cells, rows, &total)` writes those, and with 0 rows only says how many there are.
template <class Fill>
jlongArray new_table(JNIEnv *env, sgrapp_graph *graph, size_t columns, size_t top, Fill fill) {
    size_t total = 0;
    if (!succeeded(env, graph, fill(nullptr, 0, &total))) return nullptr;
    const size_t rows = std::min(total, top);
    const Buffer<uint64_t> cells(env, columns * rows);
    if (!cells || !succeeded(env, graph, fill(cells.data(), rows, &total))) return nullptr;
    return new_longs(env, cells.data(), columns * rows);
}

// A column that the library fills with doubles. Only their bits are copied from there.
inline double *as_doubles(uint64_t *column) { return reinterpret_cast<double *>(column); }

}  // namespace sgrapp::jni
