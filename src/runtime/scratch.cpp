#include "runtime/scratch.hpp"

#include <cstdint>

#include "runtime/refusal.hpp"

namespace sgrapp {
namespace {

constexpr size_t kAlignment = 64;

// AddressSanitizer sees an overrun only if each array has an allocation of its own.
#if defined(__SANITIZE_ADDRESS__) || defined(FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION)
constexpr bool kUseBlock = false;
#else
constexpr bool kUseBlock = true;
#endif

std::byte *aligned(std::byte *memory) {
    return memory + (0 - reinterpret_cast<uintptr_t>(memory)) % kAlignment;
}

}  // namespace

// The heap is slow to align a small block, so each has room to be aligned here.
Scratch::Memory Scratch::allocate(size_t bytes, size_t filled) {
    const Extent extent{bytes + kAlignment - 1, filled};
    return {static_cast<std::byte *>(allocate_pages(extent)), Free{extent}};
}

void Scratch::expect(size_t bytes) {
    // Arrays for a larger graph come and go whole, so a block would only ask for more than they do.
    constexpr size_t kMostBytes = size_t{1} << 27;
    if (bytes <= kMostBytes) wanted_bytes_ = std::max(wanted_bytes_, bytes);
}

void Scratch::release() noexcept {
    return_pages(block_.get(), block_bytes_);
    block_.reset();
    block_bytes_ = wanted_bytes_ = 0;
}

void *Scratch::lease(size_t bytes) {
    require(lease_count_ < leases_.size(), "too many scratch arrays", SGRAPP_ERROR_INTERNAL);
    if (kUseBlock && lease_count_ == 0 && wanted_bytes_ > block_bytes_) {
        const size_t grown = std::max(wanted_bytes_, block_bytes_ + block_bytes_ / 2);
        const size_t filled = wanted_bytes_ / 2;  // A guess may be twice too large.
        release();
        block_ = allocate(grown, filled);
        block_bytes_ = grown;
    }

    const size_t length = (bytes / kAlignment + 1) * kAlignment;
    size_t place = 0, from = 0;
    while (place < lease_count_ && leases_[place].from - from < length) from = leases_[place++].to;

    Lease lease{from, from + length, nullptr, nullptr};
    if (lease.to > block_bytes_) lease.heap = allocate(bytes, bytes);
    lease.data = lease.heap ? aligned(lease.heap.get()) : aligned(block_.get()) + from;
    wanted_bytes_ = std::max(wanted_bytes_, lease.to);

    for (size_t at = lease_count_++; at > place; --at) leases_[at] = std::move(leases_[at - 1]);
    leases_[place] = std::move(lease);
    return leases_[place].data;
}

void Scratch::end_lease(const void *data) noexcept {
    size_t place = 0;
    while (leases_[place].data != data) ++place;
    Lease ended = std::move(leases_[place]);
    if (ended.heap) return_pages(ended.heap.get(), ended.heap.get_deleter().extent.bytes);
    for (--lease_count_; place < lease_count_; ++place)
        leases_[place] = std::move(leases_[place + 1]);
}

}  // namespace sgrapp
