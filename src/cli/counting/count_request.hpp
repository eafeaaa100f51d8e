// What the flags of `sgrapp count` ask for.
#pragma once

#include <chrono>

#include "flags/counter_flags.hpp"
#include "flags/shared_flags.hpp"

namespace sgrapp::cli {

using Seconds = std::chrono::duration<double>;

// A path is empty if it is not wanted.
struct CountRequest {
    ReaderFlags input;
    CounterFlags counter;
    Format format = Format::kTable;
    std::string html;
    std::string metrics;
    std::string load;
    std::string save;
    bool is_service = false;  // --state: a failure saves too, since a restart will follow.
    std::optional<Seconds> save_every;
    bool follows_wall_clock = false;
};

}  // namespace sgrapp::cli
