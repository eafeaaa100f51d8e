// The files that a run of `sgrapp count` writes besides its output.
#pragma once

#include "counting/count_request.hpp"
#include "html/page.hpp"

namespace sgrapp::cli {

struct CountFiles {
    // Fails at once if one cannot be written, or would replace an input or another of them.
    explicit CountFiles(const CountRequest &request);

    bool any() const { return state || metrics || page.is_wanted(); }

    std::optional<AtomicFile> state;
    std::optional<AtomicFile> metrics;
    PageFile page;
};

}  // namespace sgrapp::cli
