// Runs anywhere. The compiler maps its pairs of words to whatever the processor always has.
#include "count/kernel_loops.hpp"

namespace sgrapp {
namespace {

struct Portable {
    using Vector [[gnu::vector_size(16)]] = uint64_t;

    static uint64_t sum(Vector v) { return v[0] + v[1]; }

    // Sums neighbouring fields of 1, 2, 4, 8, 16 and 32 bits.
    static Vector popcount(Vector v) {
        v -= v >> 1 & 0x5555555555555555;
        v = (v & 0x3333333333333333) + (v >> 2 & 0x3333333333333333);
        v = (v + (v >> 4)) & 0x0f0f0f0f0f0f0f0f;
        v += v >> 8;
        v += v >> 16;
        return (v + (v >> 32)) & 0x7f;
    }
};

}  // namespace

extern constexpr Kernel kPortableKernel =
    make_kernel<Portable>(SGRAPP_KERNEL_PORTABLE, [] { return true; });

}  // namespace sgrapp
