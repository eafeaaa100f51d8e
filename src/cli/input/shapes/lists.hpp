// Rows that list any number of right ids. In `adjacency` the first cell is their left id, and in
// `baskets` the row's number is.
#pragma once

#include "input/layout/header.hpp"

namespace sgrapp::cli {

// As ReaderOptions::layout says which of the two it is.
Layout survey_lists(const Preview &preview, const ReaderOptions &options);

// The one of tab, semicolon, comma and pipe that most `texts` hold, if `share` of them do.
std::optional<char> commonest_mark(const CellViews &texts, double share);

}  // namespace sgrapp::cli
