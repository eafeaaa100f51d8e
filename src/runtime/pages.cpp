#include "runtime/pages.hpp"

#include <new>

#if defined(__linux__)
#include <sys/mman.h>
#include <unistd.h>
#endif

namespace sgrapp {
namespace {

constexpr size_t kHugePage = size_t{1} << 21;

size_t huge_bytes(const Extent &extent) { return extent.filled / kHugePage * kHugePage; }

// 0 if the heap's usual alignment will do.
size_t special_alignment(const Extent &extent) {
    if (huge_bytes(extent) > 0) return kHugePage;
    return extent.alignment > __STDCPP_DEFAULT_NEW_ALIGNMENT__ ? extent.alignment : 0;
}

// This is advice, which a system without huge pages ignores.
void advise_huge_pages([[maybe_unused]] void *memory, [[maybe_unused]] size_t bytes,
                       [[maybe_unused]] bool wanted) noexcept {
#if defined(MADV_HUGEPAGE)
    if (bytes > 0) madvise(memory, bytes, wanted ? MADV_HUGEPAGE : MADV_NOHUGEPAGE);
#endif
}

}  // namespace

void *allocate_pages(const Extent &extent) {
    const size_t alignment = special_alignment(extent);
    if (alignment == 0) return operator new(extent.bytes);
    void *const memory = operator new (extent.bytes, std::align_val_t{alignment});
    advise_huge_pages(memory, huge_bytes(extent), true);
    return memory;
}

void free_pages(void *memory, const Extent &extent) noexcept {
    const size_t alignment = special_alignment(extent);
    if (alignment == 0) {
        operator delete(memory);
        return;
    }
    // The heap may give these addresses to the caller next, for small things.
    advise_huge_pages(memory, huge_bytes(extent), false);
    operator delete (memory, std::align_val_t{alignment});
}

void return_pages([[maybe_unused]] void *memory, [[maybe_unused]] size_t bytes) noexcept {
#if defined(__linux__)
    constexpr size_t kLeastBytes = size_t{1} << 17;
    if (bytes < kLeastBytes) return;
    const auto page = static_cast<size_t>(sysconf(_SC_PAGESIZE));
    if (std::align(page, page, memory, bytes)) madvise(memory, bytes / page * page, MADV_DONTNEED);
#endif
}

}  // namespace sgrapp
