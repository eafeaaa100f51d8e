// Feeds the command's reader a file from memory. Whatever the bytes, it must give records or a
// Failure, and the same ones however the reads are cut.
//
// The last byte picks the flags, so that a seed stays an ordinary file with one byte added.
#include "input/reader.hpp"

#include <algorithm>
#include <cstdlib>

#include "notation/text.hpp"
#include "system/failure.hpp"

namespace {

using namespace sgrapp::cli;

class MemorySource final : public Source {
public:
    MemorySource(std::string_view bytes, size_t step) : bytes_(bytes), step_(step) {}

    size_t read(char *buffer, size_t capacity) override {
        const size_t count = bytes_.copy(buffer, std::min(capacity, step_));
        bytes_.remove_prefix(count);
        return count;
    }

private:
    std::string_view bytes_;
    size_t step_;
};

ReaderOptions options_for(uint8_t choice) {
    ReaderOptions options;
    options.keeps_spellings = true;
    options.first = 20'000;  // A small archive can hold any number of rows.
    options.skip_bad_rows = (choice & 1) != 0;
    if ((choice & 2) != 0) options.date_order = DateOrder::kMonthFirst;
    options.ragged = (choice & 4) != 0;
    switch (choice >> 4) {
        case 1: options.op = "3"; break;
        case 2: options.time = "none"; break;
        case 3: options.left = "item"; break;
        case 4: options.header = 2; break;
        case 5: options.separator = ","; break;
        case 6: options.time_unit = TimeUnit::kSpreadsheetDays; break;
        case 7: options.time_unit = TimeUnit::kNanoseconds; break;
        case 8: options.time = "1"; break;
        case 9: options.member = "b.csv"; break;
        case 10: options.earlier_unit = SGRAPP_TIME_DATE; break;
        case 11: options.sort = true; break;
        case 12: options.jumps.checks_unix_times = true; break;
        case 13: options.jumps.max_jump = [](TimeScale) { return 100; }; break;
        default: break;
    }
    return options;
}

// The values of all records, or nothing if the file is refused.
std::optional<std::vector<uint64_t>> read_all(std::string_view file, uint8_t choice, size_t step) {
    const Input input{"file", [=] { return std::make_unique<MemorySource>(file, step); }};
    Reader reader(std::vector<Input>((choice & 8) != 0 ? 1 : 2, input), options_for(choice));
    std::vector<uint64_t> values;
    try {
        while (const Batch *batch = reader.next()) {
            for (size_t at = 0; at < batch->size; ++at) {
                const Record record = (*batch)[at];
                // An id is printed in JSON as it was spelled.
                if (!is_utf8(reader.spelling(SGRAPP_SIDE_LEFT, record.left))) std::abort();
                values.insert(values.end(),
                              {record.left, record.right, static_cast<uint64_t>(record.time),
                               record.op, record.place});
            }
        }
    } catch (const Failure &) {
        return std::nullopt;
    }
    return values;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size == 0) return 0;
    const std::string_view file(reinterpret_cast<const char *>(data), size - 1);
    const auto whole = read_all(file, data[size - 1], size);
    const auto in_pieces = read_all(file, data[size - 1], 7);
    // With --first, damage further on may or may not have been met.
    if (whole && in_pieces && *whole != *in_pieces) std::abort();
    return 0;
}
