#include "count/kernel.hpp"

namespace sgrapp {

extern const Kernel kAvx512Kernel, kAvx2Kernel, kNeonKernel, kPortableKernel;

// The fastest first.
constexpr const Kernel *kKernels[] = {
#if defined(__x86_64__)
    &kAvx512Kernel,
    &kAvx2Kernel,
#elif defined(__aarch64__)
    &kNeonKernel,
#endif
    &kPortableKernel,
};

const Kernel *find_kernel(sgrapp_kernel name) {
    for (const Kernel *kernel : kKernels)
        if ((name == SGRAPP_KERNEL_BEST || name == kernel->name) && kernel->runs_here())
            return kernel;
    return nullptr;
}

}  // namespace sgrapp
