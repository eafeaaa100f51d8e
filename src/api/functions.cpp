// The calls that take no handle.
#include "api/boundary.hpp"
#include "count/butterflies.hpp"
#include "graph/text_id.hpp"

using namespace sgrapp;

const char *sgrapp_version(void) { return SGRAPP_VERSION; }

const char *sgrapp_status_text(sgrapp_status status) {
    switch (status) {
        case SGRAPP_OK: return "success";
        case SGRAPP_ERROR_ARGUMENT: return "invalid argument";
        case SGRAPP_ERROR_MEMORY: return "out of memory";
        case SGRAPP_ERROR_LIMIT: return "past a limit";
        case SGRAPP_ERROR_UNSUPPORTED: return "not supported";
        case SGRAPP_ERROR_INCOMPATIBLE: return "incompatible counters";
        case SGRAPP_ERROR_STATE: return "invalid saved state";
        case SGRAPP_ERROR_BUFFER: return "buffer too small";
        case SGRAPP_QUEUE_FULL: return "report queue full";
        case SGRAPP_ERROR_INTERNAL: return "internal error";
        case SGRAPP_ERROR_JUMP: return "time too far ahead";
    }
    return "unknown status";
}

sgrapp_status sgrapp_count_butterflies(const uint64_t *lefts, const uint64_t *rights, size_t count,
                                       uint64_t *butterflies) {
    return guarded([&] {
        require_arrays(count, lefts, rights);
        uint64_t &result = output(butterflies);
        Workspace workspace;
        result = count_records({lefts, count}, {rights, count}, workspace);
    });
}

sgrapp_status sgrapp_text_id(const char *text, size_t length, uint64_t *id) {
    return guarded([&] {
        require_arrays(length, text);
        output(id) = text_id({text, length});
    });
}

sgrapp_status sgrapp_edge_shard(uint64_t left, uint64_t right, uint32_t shards, uint32_t *shard) {
    return guarded([&] {
        require(shards > 0, "there must be at least one shard");
        output(shard) = Shard::of({left, right}, shards);
    });
}
