#include "library/progress.hpp"

#include <sgrapp_dense.h>
#include <unistd.h>

#include <future>

#include "library/calls.hpp"
#include "output/console.hpp"

namespace sgrapp::cli {

// The library takes no callback, so the call gets a thread of its own while this one draws. If no
// thread can start, the call is deferred, and get() makes it.
void call_with_progress(sgrapp_graph *graph, const std::string &stage,
                        const std::function<sgrapp_status()> &call) {
    if (isatty(STDERR_FILENO) == 0) return check(call(), graph);
    std::future<sgrapp_status> status =
        std::async(std::launch::async | std::launch::deferred, call);
    do {
        show_stage(stage, sgrapp_graph_progress(graph), std::nullopt);
    } while (status.wait_for(std::chrono::milliseconds(100)) == std::future_status::timeout);
    end_progress();
    check(status.get(), graph);
}

}  // namespace sgrapp::cli
