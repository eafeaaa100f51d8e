// gzip goes through zlib itself: libarchive does not check its CRC, so it would pass damaged rows.
#pragma once

#include "input/unpacking/source.hpp"

namespace sgrapp::cli {

inline constexpr std::string_view kGzipSignature = "\x1F\x8B";

std::unique_ptr<Source> gunzip(std::unique_ptr<Source> source);

}  // namespace sgrapp::cli
