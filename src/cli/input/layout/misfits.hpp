// Refuses a text that would pass for a table of edges, but is none and would give a wrong count.
#pragma once

#include "input/layout/header.hpp"

namespace sgrapp::cli {

// GML, DOT, libsvm and networkx's multiline adjacency lists, which no flag reads.
void refuse_foreign_format(const Preview &preview, const ReaderOptions &options);

// Blocks, lists and matrices. The message names the --layout that reads them.
void refuse_other_layout(EarlyRows rows, const Heading &heading, const ReaderOptions &options);

}  // namespace sgrapp::cli
