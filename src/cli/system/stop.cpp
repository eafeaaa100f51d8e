#include "system/stop.hpp"

#include <poll.h>
#include <unistd.h>

#include <array>
#include <csignal>

#include "system/failure.hpp"

namespace sgrapp::cli {
namespace {

volatile std::sig_atomic_t caught = 0;

// The handler writes to this pipe, so a signal that comes just before poll() still ends the wait.
std::array<int, 2> wake{-1, -1};

void request_stop(int signal) {
    const int saved = errno;
    caught = signal;
    [[maybe_unused]] const ssize_t written = write(wake[1], "", 1);
    errno = saved;
}

}  // namespace

void catch_stop_signals() {
    if (pipe(wake.data()) != 0) throw system_failure("cannot watch for signals");
    struct sigaction action {};
    action.sa_handler = request_stop;
    action.sa_flags = SA_RESETHAND;
    sigaction(SIGINT, &action, nullptr);
    sigaction(SIGTERM, &action, nullptr);
}

bool stop_requested() { return caught != 0; }

void end_if_stopped() {
    if (caught != 0) std::raise(caught);
}

bool wait_for(int descriptor, short events, std::chrono::milliseconds patience) {
    // After a stop only a wait without end is cut short, so that the last results can be written.
    const int stop = patience == kForever ? wake[0] : -1;
    std::array<pollfd, 2> watched{{{descriptor, events, 0}, {stop, POLLIN, 0}}};
    while (poll(watched.data(), watched.size(), static_cast<int>(patience.count())) < 0) {
        if (errno != EINTR) throw system_failure("cannot wait for a file");
    }
    return watched[0].revents != 0;
}

}  // namespace sgrapp::cli
