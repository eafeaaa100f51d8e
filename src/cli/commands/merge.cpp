// `sgrapp merge`: the total of saved counters.
#include "commands/command.hpp"
#include "flags/shared_flags.hpp"
#include "library/state_file.hpp"
#include "output/reports.hpp"

namespace sgrapp::cli {
namespace {

class MergeCommand final : public Command {
public:
    Help help() const override {
        return {"merge",
                "Give the total of states that `count --save` wrote with one method and seed",
                "  sgrapp merge monday.state tuesday.state\n"
                "  sgrapp merge shard-*.state --save all.state --format jsonl"};
    }

    void declare(Flags &flags) override {
        flags.push_back({"STATE", "", "Saved states of auto or exact; their edges may overlap",
                         [this](const std::string &path) { paths_.push_back(path); }});
        flags.push_back(format_flag(format_));
        flags.push_back(text_flag("--save", "STATE", "Save the merged state", save_));
        declare_processor_flags(flags, options_.get());
    }

    void run() override {
        std::optional<AtomicFile> state_file;
        if (!save_.empty()) state_file.emplace(save_);
        const Counter total = load_state(paths_[0], options_.get());
        for (size_t at = 1; at < paths_.size(); ++at) {
            const Counter part = load_state(paths_[at], options_.get());
            try {
                check(sgrapp_merge(total.get(), part.get()), total.get());
            } catch (const Failure &failure) {
                throw Failure("cannot merge " + paths_[at] + " with " + paths_[0] + ": " +
                              failure.what());
            }
        }
        if (state_file) save_state(total.get(), *state_file);
        ReportWriter(format_, info_of(total.get())).write_total(query(total.get()));
    }

    std::string memory_advice() const override {
        return "states of --method exact hold their whole graphs, but those of --method auto have "
               "a fixed size";
    }

private:
    std::vector<std::string> paths_;
    Options options_ = make_options();
    Format format_ = Format::kTable;
    std::string save_;
};

}  // namespace

std::unique_ptr<Command> merge_command() { return std::make_unique<MergeCommand>(); }

}  // namespace sgrapp::cli
