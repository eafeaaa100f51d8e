#include "input/rows/table.hpp"

#include <fmt/core.h>

#include <numeric>
#include <utility>

#include "input/columns/doubts.hpp"
#include "input/columns/profile.hpp"
#include "input/layout/json_lines.hpp"
#include "input/text/cell.hpp"
#include "input/text/encoding.hpp"
#include "system/stop.hpp"

namespace sgrapp::cli {
namespace {

using namespace std::chrono_literals;

// How long a slow pipe is given to show more of its layout, once it has begun.
constexpr auto kSurveyPatience = 200ms;

// The message names the file and the line.
struct BadRow {
    std::string message;
};

// Whether the rows so far are enough to go on. One row of words may be a title or a header.
bool shows_its_rows(const Layout &layout) {
    if (!layout.has_rows) return false;
    if (layout.separator.empty() || layout.sample.empty() || layout.sample.size() > 2) return true;
    if (layout.width < 2) return false;
    return layout.width == 2 || !layout.names.empty() ||
           std::ranges::any_of(layout.sample.back(),
                               [](auto &cell) { return is_value(look_of(cell)); });
}

}  // namespace

void StreamState::reject_row(uint64_t place, const std::string &message,
                             const ReaderOptions &options) {
    constexpr uint64_t kMostTold = 5;
    if (!options.skip_bad_rows) throw RowFailure(message + " (--skip-bad-rows goes on)");
    if (bad_rows.count++ == 0) bad_rows.first = places.describe(place);
    if (bad_rows.count <= kMostTold) options.note("skipped " + message);
}

Table::Table(std::unique_ptr<Peeked> bytes, std::string name, const ReaderOptions &options,
             StreamState &stream)
    : name_(std::move(name)), options_(options), stream_(stream) {
    stream_.places.begin_file(name_);
    auto [text, encoding] = decode(std::move(bytes), options.encoding);
    text_ = std::make_unique<TextBuffer>(std::move(text));

    const bool paused = survey_start();
    text_->consume(layout_.start);
    line_ = layout_.start_line;
    if (!layout_.has_rows) return;
    choose_columns(encoding, paused);
}

// Sets the layout, and says whether it had to do with what a slow pipe has given so far.
bool Table::survey_start() {
    using Clock = std::chrono::steady_clock;
    while (true) {
        text_->fill();
        const auto deadline = Clock::now() + kSurveyPatience;
        const auto wants_more = [this] {
            return !text_->ended() && text_->unread().size() < kSurveySize;
        };
        while (wants_more()) {
            const auto patience =
                std::chrono::ceil<std::chrono::milliseconds>(deadline - Clock::now());
            if (!text_->source().ready(std::max(patience, 0ms))) break;
            try {
                text_->fill();
            } catch (const Stopped &) {
                break;  // The rows so far are still given. The next read throws again.
            }
        }
        std::string_view text = text_->unread();
        const bool paused = wants_more() && text.size() <= kLongestRow;
        // How a read was cut must not change what is seen.
        text = text.substr(0, paused ? text.find_last_of("\r\n") + 1 : kSurveySize);
        layout_ = survey({text, text_->ended()}, options_);
        if (!paused || shows_its_rows(layout_)) {
            after_return_ = text.substr(0, layout_.start).ends_with('\r');
            return paused;
        }
    }
}

void Table::choose_columns(const std::string &encoding, bool paused) {
    const Columns columns = cli::choose_columns(layout_, options_, stream_.precedent);
    columns_ = columns;
    stream_.precedent = {columns, layout_.names, layout_.width};
    stream_.times.begin_file(layout_, columns, paused);
    if (may_have_plain_rows(layout_, columns) &&
        (!columns.time || stream_.times.reads_integers())) {
        plain_rows_.emplace(layout_, columns);
    }
    for (const sgrapp_side side : {SGRAPP_SIDE_LEFT, SGRAPP_SIDE_RIGHT}) {
        const Profile ids(layout_, side == SGRAPP_SIDE_LEFT ? columns.left : columns.right);
        numeric_ids_[side] = ids.holds_numbers_but(1 + layout_.sample.size() / 100);
    }

    std::string account =
        fmt::format("{}{}; left is {}, right is {}, ", encoding.empty() ? "" : encoding + ", ",
                    layout_.description, describe_column(layout_, columns.left),
                    describe_column(layout_, columns.right));
    if (columns.op) account += fmt::format("op is {}, ", describe_column(layout_, *columns.op));
    if (columns.time) {
        account += fmt::format("time is {} ({})", describe_column(layout_, *columns.time),
                               describe_unit(stream_.times.scale().unit));
    } else {
        account += "time is the position";
        if (columns.weight)
            account += fmt::format(" ({} looks like a weight or rating)",
                                   describe_column(layout_, *columns.weight));
    }
    if (std::exchange(stream_.last_account, account) == account) return;
    options_.note(fmt::format("{}: {}; --left, --right and --time change that", name_, account));
    for (const std::string &note : layout_.notes) options_.note(name_ + ": " + note);
    for (const std::string &doubt : doubts_about(columns, layout_))
        options_.note(name_ + ": " + doubt);
}

bool Table::read(Batch &batch, size_t limit) {
    while (batch.size < limit) {
        if (mirror_) {
            batch.add(*mirror_);
            mirror_.reset();
            continue;
        }
        if (after_return_ && !text_->unread().empty()) {
            text_->consume(text_->unread().starts_with('\n') ? 1 : 0);
            after_return_ = false;
        }
        if (plain_rows_) {
            const size_t before = batch.size;
            text_->consume(plain_rows_->read(text_->unread(), batch, limit));
            uint64_t *const places = batch.places.data();
            std::iota(places + before, places + batch.size, stream_.places.of(line_));
            line_ += batch.size - before;
            rows_ += batch.size - before;
            if (batch.size == limit) break;
        }
        const std::string_view text = text_->unread();
        layout_.syntax->scan(text, text_->ended(), row_);
        const bool unfinished = row_.kind == Row::Kind::kUnfinished;
        if ((unfinished ? text.size() : row_.length) > kLongestRow) {
            throw RowFailure(place() + ": the row is longer than 1 MiB; is a quote never closed?");
        }
        if (unfinished) {
            if (batch.size > 0) break;
            if (!wait_for_text()) return false;
            continue;
        }
        take_row(batch);
        text_->consume(row_.length);
        line_ += row_.lines;
        after_return_ = row_.length == text.size() && text.ends_with('\r');
        if (!stream_.undated.empty() && stream_.times.date_order() != DateOrder::kUnknown) break;
    }
    return true;
}

// False at the end of the file.
bool Table::wait_for_text() {
    if (text_->ended()) {
        check_end();
        stream_.places.end_file(line_);
        return false;
    }
    if (!stream_.undated.empty() && !told_of_wait_ && !text_->source().ready(1s)) {
        told_of_wait_ = true;
        options_.note(stream_.first_undated +
                      " could have the day or the month first, so records wait for a date that "
                      "settles it; --date-order dmy or mdy does so at once");
    }
    text_->fill();
    return true;
}

void Table::take_row(Batch &batch) {
    if (row_.kind == Row::Kind::kBlank) return;
    if (row_.kind == Row::Kind::kComment) {
        if (rows_ > 0) count(stream_.comments);
        return;
    }
    if (!layout_.header.empty() && std::ranges::equal(row_.cells, layout_.header)) {
        return count(stream_.repeated_headers);
    }
    if (!columns_) throw RowFailure(place() + ": the first row must be within the first 2 MiB");
    ++rows_;
    try {
        if (row_.kind == Row::Kind::kBad) throw BadRow{place() + ": " + row_.cause};
        take_cells(batch);
    } catch (const BadRow &bad) {
        stream_.reject_row(stream_.places.of(line_), bad.message, options_);
    }
}

void Table::take_cells(Batch &batch) {
    const Columns &columns = *columns_;
    const auto &cells = row_.cells;
    check_width();
    if (is_missing(cells[columns.left]) || is_missing(cells[columns.right])) {
        return count(stream_.missing_ids);
    }
    Record record{read_id(SGRAPP_SIDE_LEFT, columns.left),
                  read_id(SGRAPP_SIDE_RIGHT, columns.right), 0, SGRAPP_OP_INSERT,
                  stream_.places.of(line_)};
    if (columns.op) {
        const auto op = parse_op(cells[*columns.op]);
        if (!op) refuse(*columns.op, "is not an op: 1, +1, +, add, insert; -1, -, remove, delete");
        record.op = *op;
    }
    if (columns.time) {
        TimeReader::Reading time{};
        try {
            time = stream_.times.read(cells[*columns.time]);
        } catch (const BadCell &bad) {
            refuse(*columns.time, bad.cause);
        }
        if (!stream_.undated.empty() ||
            (time.day_first != time.month_first && options_.uses_times)) {
            if (stream_.undated.empty())
                stream_.first_undated = place() + ": " + excerpt(cells[*columns.time]);
            return stream_.undated.add(record, time);
        }
        record.time = time.day_first;
    }
    batch.add(record);
    if (layout_.symmetric && record.left != record.right) {
        mirror_ = {record.right, record.left, record.time, record.op, record.place};
    }
}

// A separator too many or too few shifts the cells after it, so even unused ones must be there.
void Table::check_width() const {
    const auto &cells = row_.cells;
    if (cells.size() == layout_.width) return;
    const Columns &columns = *columns_;
    const size_t last =
        std::max({columns.left, columns.right, columns.time.value_or(0), columns.op.value_or(0)});
    const std::string widths = fmt::format("the row has {}, but the table has {}",
                                           counted(cells.size(), "column"), layout_.width);
    if (cells.size() <= last) {
        throw BadRow{fmt::format("{}, {}: it is missing; {}", place(),
                                 describe_column(layout_, cells.size()), widths)};
    }
    const bool trailing = cells.size() > layout_.width &&
                          std::all_of(cells.begin() + static_cast<ptrdiff_t>(layout_.width),
                                      cells.end(), [](auto cell) { return cell.empty(); });
    if (trailing || layout_.ragged) return;
    throw BadRow{fmt::format("{}, column {}: {}; --ragged allows that", place(),
                             std::min(cells.size(), layout_.width) + 1, widths)};
}

uint64_t Table::read_id(sgrapp_side side, size_t column) {
    const std::string_view cell = row_.cells[column];
    if (cell == kJsonArray) refuse(column, "is an array, not an id");
    if (cell[0] == '#' && is_one_of(cell, "#REF! #VALUE! #DIV/0! #NAME? #NUM! #NULL! #SPILL!")) {
        refuse(column, "is a spreadsheet's error, not an id");
    }
    bool ascii = true;
    for (const char c : cell) {
        if (c == '\0') refuse(column, "has a NUL byte, as binary or damaged files do");
        ascii &= (c & 0x80) == 0;
    }
    if (numeric_ids_[side] && !is_digit(cell[0]) && !rough_number(cell)) {
        const std::string word = lowered(cell);
        if (is_one_of(word, "total totals total: sum") || word == "grand total") {
            refuse(column, "starts a row of totals, not an edge");
        }
        count(stream_.texts_among_numbers);
    }
    if (ascii || is_utf8(cell)) return stream_.ids.number(side, cell);
    count(stream_.windows_1252);
    return stream_.ids.number(side, as_utf8(cell));
}

void Table::check_end() const {
    if (!layout_.declared_rows || *layout_.declared_rows == rows_) return;
    const std::string mismatch = fmt::format("its size line gives {} entries, but it has {}",
                                             grouped(*layout_.declared_rows), grouped(rows_));
    if (rows_ < *layout_.declared_rows && !options_.skip_bad_rows) {
        throw Failure(mismatch + ", so it seems truncated (--skip-bad-rows goes on)");
    }
    options_.note(name_ + ": " + mismatch);
}

void Table::refuse(size_t column, std::string_view cause) const {
    const std::string_view cell = row_.cells[column];
    throw BadRow{fmt::format("{}, {}: {} {}", place(), describe_column(layout_, column),
                             cell == kJsonArray ? "[...]" : excerpt(as_utf8(cell)), cause)};
}

std::string Table::place() const { return fmt::format("{}: line {}", name_, line_); }

void Table::count(Tally &tally) const {
    if (tally.count++ == 0) tally.first = place();
}

}  // namespace sgrapp::cli
