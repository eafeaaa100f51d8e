// A heap keeps the memory that it is given back, and seldom finds a use for the holes that growing
// arrays leave. So a large array's pages go back to the system first, and what a counter occupies
// stays close to what it holds.
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

namespace sgrapp {

// The contents are lost. Small arrays are left alone.
void return_pages(void *memory, size_t bytes) noexcept;

template <class T>
struct ReturningAllocator {
    using value_type = T;

    ReturningAllocator() = default;
    template <class Other>
    explicit ReturningAllocator(const ReturningAllocator<Other> &) {}

    T *allocate(size_t count) { return std::allocator<T>().allocate(count); }

    void deallocate(T *memory, size_t count) noexcept {
        return_pages(memory, count * sizeof(T));
        std::allocator<T>().deallocate(memory, count);
    }

    bool operator==(const ReturningAllocator &) const = default;
};

// For what grows with the edges and lives long.
template <class T>
using LargeVector = std::vector<T, ReturningAllocator<T>>;

}  // namespace sgrapp
