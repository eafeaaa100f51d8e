// gzip goes through zlib itself: libarchive does not check its CRC, so it would pass damaged rows.
#pragma once

#include "input/source.h"

namespace sgrapp::cli {

std::unique_ptr<Source> gunzip(std::unique_ptr<Source> source);

}  // namespace sgrapp::cli
