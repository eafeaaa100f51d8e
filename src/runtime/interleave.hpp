#pragma once

#include <cstddef>

namespace sgrapp {

// Visits 0 to count - 1 from four places at once. Records of one vertex come in runs, and in their
// own order each would wait for the last one's store to that vertex.
template <class Visit>
[[gnu::always_inline]] inline void for_each_interleaved(size_t count, Visit visit) {
    const size_t stripe = count / 4;
    for (size_t at = 0; at < stripe; ++at) {
        visit(at);
        visit(at + stripe);
        visit(at + 2 * stripe);
        visit(at + 3 * stripe);
    }
    for (size_t at = 4 * stripe; at < count; ++at) visit(at);
}

}  // namespace sgrapp
