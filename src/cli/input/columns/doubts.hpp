// What a table's sample suggests that the user may have overlooked. None of it changes the records.
#pragma once

#include "input/columns/columns.hpp"

namespace sgrapp::cli {

std::vector<std::string> doubts_about(const Columns &columns, const Layout &layout);

}  // namespace sgrapp::cli
