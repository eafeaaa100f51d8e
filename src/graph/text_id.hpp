#pragma once

#include <cstdint>
#include <string_view>

namespace sgrapp {

// The id of a text. Saved states hold these, so the mapping never changes.
uint64_t text_id(std::string_view text) noexcept;

}  // namespace sgrapp
