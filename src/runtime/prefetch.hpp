#pragma once

#include <cstddef>
#include <cstdint>

namespace sgrapp {

// A batch is read in short pieces of several arrays, too short for the processor to see that they
// go on. This fetches what lies a little past `element`, which need not exist.
[[gnu::always_inline]] inline void prefetch_ahead(const void *element) {
    constexpr size_t kDistance = 2048;
    // NOLINTNEXTLINE(performance-no-int-to-ptr)
    __builtin_prefetch(reinterpret_cast<void *>(reinterpret_cast<uintptr_t>(element) + kDistance));
}

}  // namespace sgrapp
