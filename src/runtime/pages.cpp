#include "runtime/pages.hpp"

#if defined(__linux__)
#include <sys/mman.h>
#include <unistd.h>
#endif

namespace sgrapp {

void return_pages([[maybe_unused]] void *memory, [[maybe_unused]] size_t bytes) noexcept {
#if defined(__linux__)
    constexpr size_t kLeastBytes = size_t{1} << 17;
    if (bytes < kLeastBytes) return;
    const auto page = static_cast<size_t>(sysconf(_SC_PAGESIZE));
    if (std::align(page, page, memory, bytes)) madvise(memory, bytes / page * page, MADV_DONTNEED);
#endif
}

}  // namespace sgrapp
