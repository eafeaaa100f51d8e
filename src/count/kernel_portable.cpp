// Runs anywhere. The compiler maps its pairs of words to whatever the processor always has.
#include "count/kernel_loops.hpp"

namespace sgrapp {
namespace {

struct Portable {
    using Vector [[gnu::vector_size(16)]] = uint64_t;

    static uint64_t sum(Vector v) { return v[0] + v[1]; }

    static bool any(Vector v) { return (v[0] | v[1]) != 0; }

    // Sums neighbouring fields of 1, 2 and 4 bits.
    static Vector common(Vector a, Vector b) {
        Vector v = a & b;
        v -= v >> 1 & 0x5555555555555555;
        v = (v & 0x3333333333333333) + (v >> 2 & 0x3333333333333333);
        return (v + (v >> 4)) & 0x0f0f0f0f0f0f0f0f;
    }

    // Sums neighbouring fields of 8, 16 and 32 bits.
    static Vector widen(Vector v) {
        v = (v & 0x00ff00ff00ff00ff) + (v >> 8 & 0x00ff00ff00ff00ff);
        v += v >> 16;
        return (v + (v >> 32)) & 0xffff;
    }
};

}  // namespace

extern constexpr Kernel kPortableKernel =
    make_kernel<Portable>(SGRAPP_KERNEL_PORTABLE, [] { return true; });

}  // namespace sgrapp
