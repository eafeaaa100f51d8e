// x86-64 with AVX2.
#if defined(__x86_64__)
#include <immintrin.h>

#include <bit>
#include <cstring>

#include "count/kernel.hpp"
#include "count/target.hpp"
#include "runtime/prefetch.hpp"

SGRAPP_BEGIN_TARGET("avx2,bmi2")
#include "count/kernel_loops.hpp"

namespace sgrapp {
namespace {

struct Avx2 {
    using Vector [[gnu::vector_size(32)]] = uint64_t;

    static uint64_t sum(Vector v) {
        v += __builtin_shufflevector(v, v, 2, 3, 0, 1);
        return v[0] + v[1];
    }

    // Looks up each half of each byte (Muła, Kurz and Lemire, 2018).
    static Vector popcount(Vector v) {
        const __m256i table = _mm256_broadcastsi128_si256(
            _mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
        const __m256i low = _mm256_shuffle_epi8(table, __m256i(v & 0x0f0f0f0f0f0f0f0f));
        const __m256i high = _mm256_shuffle_epi8(table, __m256i(v >> 4 & 0x0f0f0f0f0f0f0f0f));
        return Vector(_mm256_sad_epu8(_mm256_add_epi8(low, high), _mm256_setzero_si256()));
    }
};

}  // namespace
}  // namespace sgrapp
SGRAPP_END_TARGET

namespace sgrapp {

extern constexpr Kernel kAvx2Kernel = make_kernel<Avx2>(SGRAPP_KERNEL_AVX2, [] {
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2");
});

}  // namespace sgrapp
#endif
