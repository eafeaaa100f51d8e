// Loads any bytes as a saved state, with the header and checksum put right so that the body is
// reached. A state that loads must then survive use, and save as one that loads again.
#include <sgrapp.h>

#include <cstdlib>
#include <vector>

#include "codec/checksum.hpp"
#include "codec/packing.hpp"

namespace {

void insist(bool holds) {
    if (!holds) std::abort();
}

void use(sgrapp_counter *counter, sgrapp_counter *other) {
    for (uint64_t record = 0; record < 40; ++record) {
        const auto call = record % 7 == 6 ? sgrapp_delete_edge : sgrapp_push_edge;
        const sgrapp_status status =
            call(counter, record % 5, record % 6, static_cast<int64_t>(record * record));
        insist(status == SGRAPP_OK || status == SGRAPP_ERROR_UNSUPPORTED ||
               status == SGRAPP_ERROR_JUMP);
    }
    sgrapp_estimate estimate = SGRAPP_ESTIMATE_INIT;
    insist(sgrapp_query(counter, &estimate) == SGRAPP_OK);
    insist(sgrapp_advance_clock(counter, INT64_MAX) != SGRAPP_ERROR_INTERNAL);
    insist(sgrapp_merge(counter, other) != SGRAPP_ERROR_INTERNAL);
    insist(sgrapp_make_endless(counter) != SGRAPP_ERROR_INTERNAL);
    insist(sgrapp_keep_shard(counter, 0, 2) != SGRAPP_ERROR_INTERNAL);
    insist(sgrapp_close_window(counter) == SGRAPP_OK);

    size_t size = 0;
    insist(sgrapp_save_bound(counter, &size) == SGRAPP_OK);
    std::vector<uint8_t> state(size);
    insist(sgrapp_save(counter, state.data(), size, &size) == SGRAPP_OK);
    insist(sgrapp_load(other, state.data(), size) == SGRAPP_OK);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    sgrapp_counter *counter = nullptr, *other = nullptr;
    insist(sgrapp_create(nullptr, &counter) == SGRAPP_OK &&
           sgrapp_create(nullptr, &other) == SGRAPP_OK);
    sgrapp_load(other, data, size);

    std::vector<uint8_t> state(data, data + size);
    if (size >= 24) {
        const std::span all(state);
        sgrapp::Packer(all.subspan(12)).fixed(size, 8);
        sgrapp::Packer(all.last(4)).fixed(sgrapp::checksum(all.first(size - 4)), 4);
    }
    const sgrapp_status status = sgrapp_load(counter, state.data(), size);
    insist(status == SGRAPP_OK || status == SGRAPP_ERROR_STATE);
    if (status == SGRAPP_OK) {
        insist(sgrapp_load(other, state.data(), size) == SGRAPP_OK);
        use(counter, other);
    }
    sgrapp_destroy(other);
    sgrapp_destroy(counter);
    return 0;
}
