// `sgrapp count`: a report as each window closes, then the total.
#include "commands/command.hpp"
#include "flags/counter_flags.hpp"
#include "flags/shared_flags.hpp"
#include "html/count_page.hpp"
#include "library/state_file.hpp"
#include "output/console.hpp"
#include "output/reports.hpp"
#include "system/stop.hpp"

namespace sgrapp::cli {
namespace {

class CountCommand final : public Command {
public:
    Help help() const override {
        return {"count", "Count a stream: a report as each window closes, then the total",
                "  sgrapp count ratings.csv\n"
                "  sgrapp count orders.csv.gz --left CustomerID --right StockCode --span 30d "
                "--slide 7d\n"
                "  sgrapp count u.data --sort --method sgrapp --window 912 --alpha 1.435\n"
                "  tail -f events.jsonl | sgrapp count - --window 100 --format jsonl\n"
                "  sgrapp count today.csv --load week.state --save week.state"};
    }

    void declare(Flags &flags) override {
        flags.push_back(format_flag(format_));
        flags.push_back(html_flag(html_));
        flags.push_back(
            text_flag("--load", "STATE", "Go on from a saved state, with its options", load_));
        flags.push_back(text_flag("--save", "STATE",
                                  "Save the state at the end, or on SIGINT or SIGTERM", save_));
        counter_flags_.declare(flags);
        input_.declare(flags);
    }

    void run() override {
        if (load_.empty()) {
            counter_flags_.check_new();
        } else {
            load();
        }
        std::optional<AtomicFile> state_file;
        if (!save_.empty()) {
            state_file.emplace(save_);
            refuse_to_replace_input(save_, input_.paths);
            catch_stop_signals();
        }
        if (!html_.empty() && (html_ == save_ || html_ == load_))
            throw UsageError("--html would replace the state " + html_);
        const PageFile page_file(html_, input_.paths);
        if (page_file.is_wanted()) catch_stop_signals();
        try {
            count(state_file, page_file);
        } catch (const ClosedPipe &) {
            if (!state_file && page_file.is_wanted())
                throw Failure("the output was closed before the end, so " + html_ +
                              " was not made");
            if (!state_file || saved_) throw;
            throw Failure("the output was closed before the end, so " + save_ + " was not saved");
        }
    }

    std::string memory_advice() const override {
        return "--method exact and --supervise keep whole graphs, but --method auto counts in "
               "fixed "
               "memory, which --max-edges, --max-window-records and --sort-memory set";
    }

private:
    void load() {
        counter_ = load_state(load_, counter_flags_.host_options());
        const sgrapp_info saved = info_of(counter_.get());
        counter_flags_.check_saved(saved, std::nullopt);
        // A state that was saved before any record has seen no times, though a flag may have named
        // their unit.
        if (saved.records > 0 || saved.time_unit != SGRAPP_TIME_UNKNOWN)
            input_.options.earlier_unit = saved.time_unit;
    }

    // Null at the end of the input, or when a signal asks to stop.
    static const Batch *next(Reader &reader) {
        try {
            return reader.next();
        } catch (const Stopped &) {
            return nullptr;
        }
    }

    // The unit of the times is an option of the counter, and only the first records show it.
    void prepare_counter(TimeScale scale, bool has_records) {
        if (!counter_) {
            counter_ = counter_flags_.make_counter(scale, has_records);
            return;
        }
        const sgrapp_info saved = info_of(counter_.get());
        if (has_records) counter_flags_.check_saved(saved, scale);
        if (has_records && saved.time_unit != scale.unit) {
            // The reader allows another unit only if the saved counter has no records to lose.
            const Options options = options_of(counter_.get());
            check(sgrapp_options_set_time_unit(options.get(), scale.unit), options.get());
            counter_ = make_counter(options.get());
        }
    }

    void count(const std::optional<AtomicFile> &state_file, const PageFile &page_file) {
        Reader reader = input_.open();
        const Batch *batch = next(reader);
        prepare_counter(reader.time_scale(), batch != nullptr);
        sgrapp_counter *const counter = counter_.get();
        const sgrapp_info before = info_of(counter);

        ReportWriter writer(format_, before);
        CountPage page;
        const ReportSink write = [&](const sgrapp_report &report) {
            writer.write(report);
            page.add(report);
        };
        drain(counter, write);
        flush();
        for (; batch != nullptr; batch = next(reader)) {
            push(counter, *batch, write);
            flush();
        }
        const sgrapp_info after = info_of(counter);
        if (const uint64_t dropped = after.dropped_records - before.dropped_records) {
            note("dropped " + counted(dropped, "late record") +
                 " from before the span; --sort puts them in order");
        }
        if (state_file) {
            save_state(counter, *state_file);
            saved_ = true;
            if (stop_requested())
                note("stopped, and saved " + counted(after.records, "record") + " in " + save_);
        } else {
            close_window(counter, write);
        }
        const sgrapp_estimate total = query(counter);
        if (page_file.is_wanted())
            page_file.write(page.page(input_.paths, info_of(counter), total));
        writer.write_total(total);
    }

    ReaderFlags input_;
    CounterFlags counter_flags_;
    Format format_ = Format::kTable;
    std::string html_;
    std::string load_;
    std::string save_;

    Counter counter_{nullptr, sgrapp_destroy};
    bool saved_ = false;
};

}  // namespace

std::unique_ptr<Command> count_command() { return std::make_unique<CountCommand>(); }

}  // namespace sgrapp::cli
