#pragma once

#include <cstdint>
#include <span>

namespace sgrapp {

// CRC-32, as in gzip and PNG.
uint32_t checksum(std::span<const uint8_t> bytes);

}  // namespace sgrapp
