// gzip goes through zlib itself: libarchive does not check its CRC, so it would pass damaged rows.
#pragma once

#include "input/source.h"

namespace sgrapp::cli {

inline constexpr std::string_view gzip_signature = "\x1F\x8B";

std::unique_ptr<Source> gunzip(std::unique_ptr<Source> source);

}  // namespace sgrapp::cli
