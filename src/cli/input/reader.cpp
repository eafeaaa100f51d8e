#include "input/reader.hpp"

#include <fmt/core.h>

#include "input/rows/table.hpp"
#include "input/times/jumps.hpp"
#include "input/times/sorter.hpp"
#include "input/unpacking/container.hpp"
#include "system/stop.hpp"

namespace sgrapp::cli {

class Reader::Stream {
public:
    Stream(std::vector<Input> inputs, ReaderOptions options)
        : inputs_(std::move(inputs)), options_(std::move(options)) {}

    const StreamState &state() const { return state_; }

    const Batch *next() {
        if (ended_) return nullptr;
        const auto limit =
            static_cast<size_t>(std::min<uint64_t>(Batch::kCapacity, options_.first - given_));
        batch_.size = 0;
        while (limit > 0 && batch_.size == 0 && read_screened(limit)) {
        }
        if (batch_.size == 0) {
            ended_ = true;
            tell_closing_notes();
            return nullptr;
        }
        batch_.has_times = !has_positions();
        if (batch_.has_times) count_late_records();
        given_ += batch_.size;
        return &batch_;
    }

    void tell_closing_notes() const {
        tell(state_.missing_ids, "skipped", "row", " with an empty or missing id");
        tell(state_.bad_rows, "skipped", "bad row", "");
        tell(state_.repeated_headers, "skipped", "repeated header", "");
        tell(state_.comments, "skipped", "comment", " among the rows");
        tell(state_.texts_among_numbers, "took", "text id", " in a column of numbers");
        tell(state_.windows_1252, "read", "id",
             " as Windows-1252, not being UTF-8; --encoding names another");
        if (state_.times.assumed_day_first() && options_.uses_times) {
            options_.note("read dates with dots as day.month.year; --date-order mdy changes that");
        }
        const bool order_matters =
            options_.uses_times || !options_.op.empty() || given_ == options_.first;
        if (late_ > 0 && order_matters) {
            options_.note(
                fmt::format("{} of {} came late, after a later time; --sort puts them in order",
                            grouped(late_), counted(given_, "record")));
        }
    }

private:
    bool has_positions() const { return state_.times.scale().unit == SGRAPP_TIME_POSITION; }

    // The batch may be left empty. False once nothing more can come, not even a failure.
    bool read_screened(size_t limit) {
        if (failure_) std::rethrow_exception(failure_);
        const size_t held = screen_ ? screen_->held() : 0;
        try {
            read_in_order(limit - held);
        } catch (...) {
            if (held == 0) throw;
            failure_ = std::current_exception();
        }
        const bool has_more = batch_.size > 0;
        if (has_positions() || batch_.size + held == 0) return has_more;
        if (!screen_) {
            screen_.emplace(options_, state_.times.scale(),
                            [this](uint64_t place, const std::string &cause) {
                                state_.reject_row(
                                    place, state_.places.describe(place) + ": " + cause, options_);
                            });
        }
        try {
            screen_->apply(batch_, !has_more || failure_ || batch_.size + held == limit);
        } catch (const RowFailure &) {
            failure_ = std::current_exception();
        }
        return has_more || failure_;
    }

    void read_in_order(size_t limit) {
        // What was read from a pipe cannot be read again, so it is given before a stop takes
        // effect.
        const bool is_piped = table_ && table_->progress() < 0;
        if (stop_requested() && !is_piped) throw Stopped{};
        if (options_.sort) {
            read_sorted(limit);
        } else {
            read_files(limit);
        }
    }

    void read_sorted(size_t limit) {
        if (!sorter_) {
            read_files(limit);
            if (has_positions()) return;  // They are in order as they come.
            sorter_.emplace(options_.sort_memory);
            while (batch_.size > 0) {
                sorter_->add(batch_);
                read_files(Batch::kCapacity);
            }
            sorter_->finish();
        }
        sorter_->read(batch_, limit);
        const double share =
            static_cast<double>(given_) / static_cast<double>(std::max<uint64_t>(read_, 1));
        options_.progress("sorted records", share, given_);
    }

    // Leaves the batch empty only at the end of the last file.
    void read_files(size_t limit) {
        batch_.size = 0;
        if (failure_) std::rethrow_exception(failure_);
        try {
            while (batch_.size == 0 && read_some(limit)) {
            }
        } catch (const Failure &) {
            if (batch_.size == 0) throw;
            failure_ = std::current_exception();
        }
        read_ += batch_.size;
        if (table_) options_.progress(table_->name(), table_->progress(), read_);
    }

    bool read_some(size_t limit) {
        const DateOrder order = state_.times.date_order();
        if (!state_.undated.empty() && order != DateOrder::kUnknown) {
            state_.undated.release(order, batch_, limit);
            return true;
        }
        if (current_ == inputs_.size()) {
            if (state_.undated.empty()) return false;
            throw UsageError(state_.first_undated +
                             " could have the day or the month first, and no date settles it; "
                             "pass --date-order dmy or --date-order mdy");
        }
        if (!container_) container_.emplace(inputs_[current_], options_);
        const std::string &name = container_->name();
        try {
            if (!table_) {
                std::unique_ptr<Peeked> bytes = container_->next();
                if (!bytes) {
                    container_.reset();
                    ++current_;
                    return true;
                }
                table_.emplace(std::move(bytes), name, options_, state_);
            }
            if (table_->read(batch_, limit)) return true;
        } catch (const RowFailure &) {
            throw;
        } catch (const UsageError &error) {
            throw UsageError(name + ": " + error.what());
        } catch (const Failure &error) {
            throw Failure(name + ": " + error.what());
        }
        if (read_ == read_before_file_ && !container_->has_parts() && state_.undated.empty())
            options_.note(name + ": it has no records");
        read_before_file_ = read_;
        table_.reset();
        return true;
    }

    void count_late_records() {
        int64_t latest = latest_;
        uint64_t late = 0;
        for (size_t at = 0; at < batch_.size; ++at) {
            late += batch_.times[at] < latest;
            latest = std::max(latest, batch_.times[at]);
        }
        latest_ = latest;
        late_ += late;
    }

    void tell(const Tally &tally, std::string_view verb, std::string_view noun,
              std::string_view rest) const {
        if (tally.count == 0) return;
        options_.note(fmt::format("{} {}{} (first at {})", verb, counted(tally.count, noun), rest,
                                  tally.first));
    }

    std::vector<Input> inputs_;
    ReaderOptions options_;
    StreamState state_{options_};

    size_t current_ = 0;
    std::optional<Container> container_;
    std::optional<Table> table_;
    std::optional<Sorter> sorter_;
    std::optional<JumpScreen> screen_;
    std::exception_ptr failure_;  // Waits until the records before it have been given.
    Batch batch_;
    bool ended_ = false;

    uint64_t read_ = 0;
    uint64_t read_before_file_ = 0;
    uint64_t given_ = 0;
    uint64_t late_ = 0;
    int64_t latest_ = std::numeric_limits<int64_t>::min();
};

Reader::Reader(std::vector<Input> inputs, ReaderOptions options)
    : stream_(std::make_unique<Stream>(std::move(inputs), std::move(options))) {}

Reader::Reader(Reader &&other) noexcept = default;
Reader::~Reader() = default;

const Batch *Reader::next() {
    try {
        return stream_->next();
    } catch (const Stopped &) {
        stream_->tell_closing_notes();
        throw;
    } catch (const RowFailure &) {
        ended_at_bad_row_ = true;
        throw;
    }
}

int64_t Reader::read_time(std::string_view text) const {
    return stream_->state().times.read_flag(text);
}

std::string Reader::describe_place(uint64_t place) const {
    return stream_->state().places.describe(place);
}

uint64_t Reader::bad_rows() const {
    return stream_->state().bad_rows.count + (ended_at_bad_row_ ? 1 : 0);
}

TimeScale Reader::time_scale() const { return stream_->state().times.scale(); }

std::string Reader::spelling(sgrapp_side side, uint64_t id) const {
    return stream_->state().ids.spelling(side, id);
}

}  // namespace sgrapp::cli
