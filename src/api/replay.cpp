#include "analysis/replay.hpp"

#include <sgrapp_analysis.h>

#include "api/boundary.hpp"
#include "api/options.hpp"

using namespace sgrapp;

sgrapp_status sgrapp_replay(const sgrapp_options *options, const uint64_t *window_butterflies,
                            const uint64_t *edges, const uint64_t *window_timestamps,
                            const uint64_t *truths, double *estimates, size_t count) {
    return guarded([&] {
        require_arrays(count, window_butterflies, edges, window_timestamps, truths, estimates);
        replay(or_defaults(options).settings,
               {window_butterflies, edges, window_timestamps, truths}, {estimates, count});
    });
}
