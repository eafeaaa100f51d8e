// An open file that closes itself.
#pragma once

#include <unistd.h>

#include <string>
#include <string_view>

#include "system/failure.hpp"

namespace sgrapp::cli {

class Descriptor {
public:
    // Takes what open() or the like returned. If that failed, throws `what` with the cause.
    Descriptor(int number, const std::string &what) : number_(number) {
        if (number < 0) throw system_failure(what);
    }
    Descriptor(const Descriptor &) = delete;
    Descriptor &operator=(const Descriptor &) = delete;
    ~Descriptor() { close(number_); }

    int number() const { return number_; }

    // Writes all of `bytes`, or throws `what` with the cause.
    void write_all(std::string_view bytes, const std::string &what) const {
        while (!bytes.empty()) {
            const ssize_t written = write(number_, bytes.data(), bytes.size());
            if (written < 0 && errno != EINTR) throw system_failure(what);
            if (written > 0) bytes.remove_prefix(static_cast<size_t>(written));
        }
    }

private:
    int number_;
};

}  // namespace sgrapp::cli
