// The page of `groups --html`: a timeline with the groups marked, and each group as a matrix.
#pragma once

#include "grouping/search.hpp"
#include "html/page.hpp"

namespace sgrapp::cli {

Page groups_page(const GroupFindings &found, const Texts &input_paths);

}  // namespace sgrapp::cli
