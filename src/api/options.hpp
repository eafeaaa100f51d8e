#pragma once

#include "stream/counter.hpp"

struct sgrapp_options {
    sgrapp::Settings settings;
    sgrapp::Host host;
    const char *error = "";
};

namespace sgrapp {

inline sgrapp_options or_defaults(const sgrapp_options *options) {
    return options ? *options : sgrapp_options{};
}

}  // namespace sgrapp
