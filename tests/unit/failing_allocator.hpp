// The tests' operator new, which counts and can be made to fail.
#pragma once

#include <cstddef>

namespace sgrapp::test {

// While it lives, allocation number `index` (from 0, on any thread) throws std::bad_alloc; if
// `persistent`, so does every one after it.
class FailingAllocation {
public:
    explicit FailingAllocation(size_t index, bool persistent = false);
    FailingAllocation(const FailingAllocation &) = delete;
    FailingAllocation &operator=(const FailingAllocation &) = delete;
    ~FailingAllocation();

    bool happened() const;
};

size_t allocated_bytes();

// The most that has been allocated at once since the last call.
size_t take_peak_bytes();

}  // namespace sgrapp::test
