// Shows how far a long call on a graph has come.
#pragma once

#include <sgrapp.h>

#include <functional>
#include <string>

namespace sgrapp::cli {

// Makes `call` and checks its status. On a terminal, a bar named `stage` follows it meanwhile.
void call_with_progress(sgrapp_graph *graph, const std::string &stage,
                        const std::function<sgrapp_status()> &call);

}  // namespace sgrapp::cli
