// The records of one file.
#pragma once

#include "input/rows/ids.hpp"
#include "input/rows/places.hpp"
#include "input/rows/plain_rows.hpp"
#include "input/text/text_buffer.hpp"
#include "input/times/undated.hpp"

namespace sgrapp::cli {

// How often something happened that the user should hear of, and where it first did.
struct Tally {
    uint64_t count = 0;
    std::string first;
};

// What the files of one stream share.
struct StreamState {
    explicit StreamState(const ReaderOptions &options)
        : ids(options.keeps_spellings), times(options) {}

    // Throws RowFailure, unless bad rows are skipped. `message` starts with the file and line.
    void reject_row(uint64_t place, const std::string &message, const ReaderOptions &options);

    Places places;
    Ids ids;
    TimeReader times;
    std::optional<Precedent> precedent;
    std::string last_account;  // Of the latest file's layout; the same is not told twice.

    UndatedRecords undated;
    std::string first_undated;  // Its place and its date.

    Tally missing_ids, bad_rows, repeated_headers, comments, windows_1252, texts_among_numbers;
};

// A failure whose message already names its file.
struct RowFailure : Failure {
    using Failure::Failure;
};

class Table {
public:
    // Opens `input`, learns its layout and tells the user what was taken.
    Table(std::unique_ptr<Peeked> bytes, std::string name, const ReaderOptions &options,
          StreamState &stream);

    // Adds records until `batch` has `limit`, or more would have to be waited for, or the order
    // of dates is settled. False at the end of the file.
    bool read(Batch &batch, size_t limit);

    const std::string &name() const { return name_; }
    double progress() const { return text_->source().progress(); }

private:
    bool survey_start();
    void choose_columns(const std::string &encoding, bool paused);
    bool wait_for_text();
    void take_row(Batch &batch);
    void take_cells(Batch &batch);
    uint64_t read_id(sgrapp_side side, size_t column);
    void check_width() const;
    void check_end() const;
    [[noreturn]] void refuse(size_t column, std::string_view cause) const;
    std::string place() const;
    void count(Tally &tally) const;

    std::string name_;
    const ReaderOptions &options_;
    StreamState &stream_;
    std::unique_ptr<TextBuffer> text_;
    Layout layout_;
    std::optional<Columns> columns_;  // None if the file has no rows.
    std::optional<PlainRows> plain_rows_;
    std::array<bool, 2> numeric_ids_{};

    Row row_;
    uint64_t line_ = 1;
    uint64_t rows_ = 0;
    bool after_return_ = false;  // The text so far ends in a CR, which an LF may yet follow.
    bool told_of_wait_ = false;
    std::optional<Record> mirror_;
};

}  // namespace sgrapp::cli
