// Tells the title rows and the header of a table from its data.
#pragma once

#include "input/layout/layout.hpp"

namespace sgrapp::cli {

// One of the first rows of a text.
struct EarlyRow {
    Cells cells;  // None for a bad row.
    size_t start;
    size_t end;
    uint64_t line;
    uint64_t next_line;
    bool after_blank;  // A blank line comes before it.
};

struct Heading {
    size_t width = 0;
    std::vector<bool> holds_values;  // For each column: mostly numbers or dates.
    std::optional<size_t> header;    // Its place among the rows.
    size_t titles = 0;               // How many rows come before the header or the data.
};

Heading find_heading(const std::vector<EarlyRow> &rows, const ReaderOptions &options);

}  // namespace sgrapp::cli
