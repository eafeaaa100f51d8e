// Which column plays which role: as the flags say, or else as the names and values suggest.
#pragma once

#include "input/layout/layout.hpp"

namespace sgrapp::cli {

// Places in a row, from 0.
struct Columns {
    size_t left = 0;
    size_t right = 1;
    std::optional<size_t> time;
    std::optional<size_t> op;
    std::optional<size_t> weight;  // Would be the time by its place, but shows to be none.
};

// The columns of an earlier file of the stream, which a later one follows if it can.
struct Precedent {
    Columns columns;
    Cells names;
    size_t width;
};

// Where a guess could well be wrong, it lists the columns and asks for the flags.
Columns choose_columns(const Layout &layout, const ReaderOptions &options,
                       const std::optional<Precedent> &precedent);

// As `column 2 "movieId"`.
std::string describe_column(const Layout &layout, size_t column);

}  // namespace sgrapp::cli
