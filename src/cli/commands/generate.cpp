// `sgrapp generate`: the paper's bipartite Barabási-Albert stream.
#include <fmt/core.h>

#include "commands/command.hpp"
#include "flags/ranged_flag.hpp"
#include "flags/shared_flags.hpp"
#include "output/console.hpp"
#include "output/writer.hpp"
#include "studies/analysis.hpp"

namespace sgrapp::cli {
namespace {

constexpr uint64_t kDefaultEdges = 100'000;
constexpr uint64_t kDefaultDegree = 20;
constexpr uint64_t kMostEdges = uint64_t{1} << 30;

class GenerateCommand final : public Command {
public:
    Help help() const override {
        return {"generate", "Write a random scale-free stream: the paper's Barabási-Albert model",
                "  sgrapp generate | sgrapp count -\n"
                "  sgrapp generate --edges 1_000_000 --degree 50 --seed 7 > stream.tsv\n"
                "  sgrapp generate --like ratings.csv --stamps random"};
    }

    void declare(Flags &flags) override {
        const Choices<sgrapp_stamps> stamps{{"real", SGRAPP_STAMPS_REAL},
                                            {"random", SGRAPP_STAMPS_RANDOM}};
        flags = {
            format_flag(format_),
            ranged_flag("--edges", "How many edges (default: 100000, or the file's)", 1, kMostEdges,
                        edges_),
            ranged_flag("--degree",
                        "Edges of each new left vertex (default: 20, or the file's mean)", 1,
                        kMostEdges, degree_),
            count_flag("--seed", "N", "The same seed gives the same stream (default: 0)", seed_),
            ranged_flag("--last-time", "Draw the times from 1 to N (default: the edges)", 1,
                        INT64_MAX, last_time_),
            {"--like", "FILE", "Take the size and the times from this file",
             [this](const std::string &path) { input_.paths.push_back(path); }},
            choice_flag("--stamps", "The file's own times (default), or random ones in their range",
                        stamps, stamps_),
        };
        input_.declare(flags);
        std::erase_if(flags, [](const Flag &flag) { return flag.name == "FILE"; });
    }

    void run() override {
        const bool has_file = !input_.paths.empty();
        if (has_file && last_time_) throw UsageError("--last-time cannot go with --like");
        if (!has_file && stamps_ == SGRAPP_STAMPS_REAL)
            throw UsageError("--stamps real needs --like FILE");
        Model model = has_file ? model_of_file() : default_model();
        if (edges_) model.edges = edges_;
        if (degree_) model.degree = degree_;
        write(model.generate(stamps_.value_or(has_file ? SGRAPP_STAMPS_REAL : SGRAPP_STAMPS_RANDOM),
                             seed_));
    }

    std::string memory_advice() const override {
        return "the stream is made whole before it is written, at 25 bytes for each of --edges";
    }

private:
    Model default_model() const {
        const uint64_t last = last_time_ ? last_time_ : edges_ ? edges_ : kDefaultEdges;
        return {kDefaultEdges, kDefaultDegree, {1, static_cast<int64_t>(last)}};
    }

    Model model_of_file() {
        Reader reader = input_.open();
        const Inserts stream = read_inserts(reader);
        if (stream.size() == 0) throw Failure(input_.paths[0] + " has no edge to match");
        unit_ = reader.time_scale().unit;
        return Analysis(stream, nullptr).matched_model();
    }

    // The table is bare rows between tabs, which is what other programs read best.
    void write(const Inserts &stream) const {
        Writer writer(format_);
        for (size_t at = 0; at < stream.size(); ++at) {
            const Time time{stream.times[at], unit_};
            if (format_ == Format::kTable) {
                print(fmt::format("{}\t{}\t{}\n", stream.lefts[at], stream.rights[at],
                                  spell(time, Format::kCsv)));
            } else {
                writer.write({{"left", Count{stream.lefts[at]}},
                              {"right", Count{stream.rights[at]}},
                              {"time", time}});
            }
        }
    }

    ReaderFlags input_;
    Format format_ = Format::kTable;
    uint64_t seed_ = 0;
    std::optional<sgrapp_stamps> stamps_;
    sgrapp_time_unit unit_ = SGRAPP_TIME_UNKNOWN;

    // Each is 0 unless it was given.
    uint64_t edges_ = 0;
    uint64_t degree_ = 0;
    uint64_t last_time_ = 0;
};

}  // namespace

std::unique_ptr<Command> generate_command() { return std::make_unique<GenerateCommand>(); }

}  // namespace sgrapp::cli
