// The one exception that the library throws of its own accord. The C boundary turns it into a
// status and its detail.
#pragma once

#include <sgrapp.h>

#include <cstdint>
#include <exception>

namespace sgrapp {

class Refusal : public std::exception {
public:
    // `cause` is a string literal or lives in a handle, so that refusing needs no memory.
    Refusal(sgrapp_status status, const char *cause) noexcept : status_(status), cause_(cause) {}

    sgrapp_status status() const noexcept { return status_; }
    const char *what() const noexcept override { return cause_; }

private:
    sgrapp_status status_;
    const char *cause_;
};

inline void require(bool holds, const char *cause, sgrapp_status status = SGRAPP_ERROR_ARGUMENT) {
    if (!holds) throw Refusal(status, cause);
}

// Keeps every index and offset within 32 bits, and every count of butterflies within 64.
inline constexpr uint64_t kMostEdges = uint64_t{1} << 30;

// Refuses a graph that would have to be held whole with this many edges.
inline void require_edges_fit(uint64_t edges) {
    require(edges <= kMostEdges,
            "a graph that is held whole may have at most 2^30 edges; auto has no such limit",
            SGRAPP_ERROR_LIMIT);
}

}  // namespace sgrapp
