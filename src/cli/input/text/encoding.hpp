// Turns a file's bytes into UTF-8, and refuses what is not text.
#pragma once

#include "input/unpacking/source.hpp"

namespace sgrapp::cli {

struct Decoded {
    std::unique_ptr<Source> text;
    std::string encoding;  // Empty for UTF-8 and Windows-1252, which pass unchanged.
};

// `encoding` is a name that iconv knows, or empty to go by the first bytes.
Decoded decode(std::unique_ptr<Peeked> bytes, std::string encoding);

// Reads each byte that is not part of a UTF-8 character as Windows-1252. Nothing marks that code
// page, and files mix the two, so it is done for each text that needs it and not for the file.
std::string as_utf8(std::string_view text);

}  // namespace sgrapp::cli
