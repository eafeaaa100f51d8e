// AArch64, where every processor has NEON.
#if defined(__aarch64__)
#include <arm_neon.h>

#include "count/kernel_loops.hpp"

namespace sgrapp {
namespace {

struct Neon {
    using Vector = uint64x2_t;

    static uint64_t sum(Vector v) { return vaddvq_u64(v); }

    static bool any(Vector v) { return vmaxvq_u32(vreinterpretq_u32_u64(v)) != 0; }

    static Vector common(Vector a, Vector b) {
        return vreinterpretq_u64_u8(vcntq_u8(vreinterpretq_u8_u64(a & b)));
    }

    static Vector widen(Vector bytes) {
        return vpaddlq_u32(vpaddlq_u16(vpaddlq_u8(vreinterpretq_u8_u64(bytes))));
    }
};

}  // namespace

extern constexpr Kernel kNeonKernel = make_kernel<Neon>(SGRAPP_KERNEL_NEON, [] { return true; });

}  // namespace sgrapp
#endif
