#pragma once

#include <cstdint>

#include "count/kernel.hpp"
#include "runtime/scratch.hpp"

namespace sgrapp {

// What a count runs on. No result depends on it.
struct Workspace {
    explicit Workspace(sgrapp_kernel name = SGRAPP_KERNEL_BEST, uint32_t thread_count = 1)
        : kernel(*find_kernel(name)), threads(thread_count) {}

    const Kernel &kernel;
    uint32_t threads;
    Scratch scratch;
};

}  // namespace sgrapp
