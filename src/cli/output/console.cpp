#include "output/console.hpp"

#include <fmt/core.h>
#include <poll.h>
#include <unistd.h>

#include <climits>
#include <cstdio>
#include <utility>
#include <vector>

#include "notation/text.hpp"
#include "system/failure.hpp"
#include "system/stop.hpp"

namespace sgrapp::cli {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

std::string results;
std::vector<std::string> last_notes;
bool bar_is_shown = false;
Clock::time_point next_drawing;
bool results_abandoned = false;

void erase_bar() {
    if (std::exchange(bar_is_shown, false)) std::fputs("\r\x1B[K", stderr);
}

// False if a stop was requested and nobody takes the results, which must not hold up the save.
bool wait_for_room() {
    return wait_for(STDOUT_FILENO, POLLOUT, kForever) ||
           wait_despite_stop(STDOUT_FILENO, POLLOUT, 1s);
}

}  // namespace

void print(std::string_view text) {
    constexpr size_t kMostBuffered = size_t{1} << 16;
    results += text;
    if (results.size() >= kMostBuffered) flush();
}

void flush() {
    static const bool is_terminal = isatty(STDOUT_FILENO) != 0;
    static const bool may_block = lseek(STDOUT_FILENO, 0, SEEK_CUR) < 0;
    const std::string text = std::exchange(results, {});
    if (is_terminal && !text.empty()) erase_bar();
    for (std::string_view rest = text; !rest.empty() && !results_abandoned;) {
        if (!wait_for_room()) {
            note("nothing is reading the output, so the last reports are not printed");
            results_abandoned = true;
            break;
        }
        // A pipe with room takes PIPE_BUF bytes without blocking.
        const size_t size = may_block ? std::min<size_t>(rest.size(), PIPE_BUF) : rest.size();
        const ssize_t written = write(STDOUT_FILENO, rest.data(), size);
        if (written >= 0) {
            rest.remove_prefix(static_cast<size_t>(written));
        } else if (errno != EINTR && errno != EAGAIN) {
            results_abandoned = true;
            // Ctrl-C ends the rest of a pipeline too, and a hangup takes the terminal away. The
            // state must still be saved.
            if (stop_requested() && (errno == EPIPE || errno == EIO)) return;
            if (errno == EPIPE) throw ClosedPipe{};
            throw system_failure("cannot write the results");
        }
    }
}

void note(const std::string &text) {
    erase_bar();
    std::fputs(("sgrapp: " + printable(text) + "\n").c_str(), stderr);
}

void note_last(const std::string &text) { last_notes.push_back(text); }

void tell_last_notes() {
    for (const std::string &text : last_notes) note(text);
}

void show_stage(const std::string &name, double share, std::optional<uint64_t> records) {
    static const bool is_terminal = isatty(STDERR_FILENO) != 0;
    static const auto first_drawing = Clock::now() + 300ms;
    if (!is_terminal || Clock::now() < first_drawing) return;
    next_drawing = Clock::now() + 100ms;

    std::string bar;
    if (share >= 0) {
        constexpr size_t kWidth = 24;
        const auto done = static_cast<size_t>(std::min(share, 1.0) * kWidth);
        bar = fmt::format("[{:<{}}] {:3.0f}%  ", std::string(done, '#'), kWidth, share * 100);
    }
    if (records) bar += counted(*records, "record") + "  ";
    // Wrapping is off while it is drawn, so that a long name cannot push it onto a second line.
    std::fputs(fmt::format("\r\x1B[?7l{}{}\x1B[K\x1B[?7h", bar, printable(name)).c_str(), stderr);
    bar_is_shown = true;
}

void show_progress(const std::string &name, double share, uint64_t records) {
    if (Clock::now() >= next_drawing) show_stage(name, share, records);
}

void end_progress() { erase_bar(); }

}  // namespace sgrapp::cli
