// What the user and the command ask of a reader.
#pragma once

#include <sgrapp.h>

#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <string>

namespace sgrapp::cli {

enum class DateOrder { kUnknown, kDayFirst, kMonthFirst };

// What one step of a numeric time stands for.
enum class TimeUnit {
    kUnknown,
    kSeconds,
    kMilliseconds,
    kMicroseconds,
    kNanoseconds,
    kSpreadsheetDays
};

struct ReaderOptions {
    // A column's name or its number from 1; empty to guess. `time` may be "none".
    std::string left, right, time, op;

    std::string member;              // Of an archive; empty to guess.
    std::string encoding;            // Empty to guess.
    std::string separator;           // " " for runs of blanks; empty to guess.
    std::optional<uint64_t> header;  // Its line, or 0 for none.
    bool no_quotes = false;
    bool ragged = false;
    bool skip_bad_rows = false;

    TimeUnit time_unit = TimeUnit::kUnknown;
    DateOrder date_order = DateOrder::kUnknown;
    bool decimal_times = false;

    bool sort = false;
    uint64_t sort_memory = uint64_t{256} << 20;
    uint64_t first = std::numeric_limits<uint64_t>::max();

    // False if the command ignores times, so that it is not troubled with doubts about them.
    bool uses_times = true;
    // Whether to remember how the files spell their ids, in memory that grows with them.
    bool keeps_spellings = false;

    // For a stream that goes on from a saved state: the kind of its times.
    std::optional<sgrapp_time_unit> earlier_unit;

    // Gets each line that the user should read.
    std::function<void(const std::string &)> note = [](const std::string &) {};
    // Gets a file's name, the share of it that is read (negative if unknown) and the records so
    // far.
    std::function<void(const std::string &, double, uint64_t)> progress = [](auto &&...) {};
};

}  // namespace sgrapp::cli
