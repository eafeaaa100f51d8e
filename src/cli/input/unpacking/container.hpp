// Takes the compression and the archives off a file. They are known by content, never by name.
#pragma once

#include "input/unpacking/source.hpp"

namespace sgrapp::cli {

struct Unpacked {
    std::unique_ptr<Peeked> bytes;
    std::string member;  // The one taken from an archive, if there was one.
};

// From an archive it takes the `wanted` member, or else KONECT's `out.*`, or else the only table.
Unpacked unpack(std::unique_ptr<Source> source, const std::string &wanted);

}  // namespace sgrapp::cli
