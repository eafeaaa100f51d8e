// What a look at the start of a text shows: its syntax, its header and where its rows begin.
#pragma once

#include <memory>
#include <optional>

#include "input/options.hpp"
#include "input/text/syntax.hpp"

namespace sgrapp::cli {

using Cells = std::vector<std::string>;

// The rows at the start of a table that are all looked at.
inline constexpr size_t kLeadingRows = 1000;

// The start of a text.
struct Preview {
    std::string_view text;
    bool ended;  // It is the whole text.
};

struct Layout {
    std::unique_ptr<Syntax> syntax;
    std::string separator;    // Empty for JSON Lines.
    std::string description;  // As "commas, header on line 3".

    size_t width = 0;
    Cells names;   // One for each column, or none.
    Cells header;  // As it was written, to know it if it comes again.

    size_t start = 0;  // Of the first row, in bytes.
    uint64_t start_line = 1;
    // Rows of the right width: the leading ones, then a spread of those in the preview.
    std::vector<Cells> sample;

    bool ragged = false;           // Rows may differ in width.
    bool third_is_weight = false;  // As KONECT and Matrix Market declare.
    bool timeless = false;         // As Matrix Market declares.
    bool symmetric = false;        // Each row also stands for its mirror image.
    std::optional<uint64_t> declared_rows;
    std::vector<std::string> notes;

    // Whether there is a row to read, good or bad.
    bool has_rows = false;
};

Layout survey(const Preview &preview, const ReaderOptions &options);

}  // namespace sgrapp::cli
