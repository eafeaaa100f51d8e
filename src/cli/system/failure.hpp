// The ways that a run ends early. main() turns each into a message and an exit status.
#pragma once

#include <cerrno>
#include <cstring>
#include <stdexcept>
#include <string>

namespace sgrapp::cli {

// Bad input, or something that could not be done: exit 1.
struct Failure : std::runtime_error {
    using std::runtime_error::runtime_error;
};

// Flags that are wrong or missing: exit 2.
struct UsageError : Failure {
    using Failure::Failure;
};

// `what`, with the cause that errno holds.
inline Failure system_failure(const std::string &what) {
    return Failure{what + ": " + std::strerror(errno)};
}

}  // namespace sgrapp::cli
