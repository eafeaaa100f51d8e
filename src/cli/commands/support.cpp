// `sgrapp support`: the butterflies that each vertex or edge is in, largest first.
#include "commands/command.hpp"
#include "flags/shared_flags.hpp"
#include "library/calls.hpp"
#include "output/writer.hpp"

namespace sgrapp::cli {
namespace {

enum class Per { kLeft, kRight, kEdge };

struct Ranking {
    std::vector<uint64_t> lefts;
    std::vector<uint64_t> rights;
    std::vector<uint64_t> butterflies;
};

Ranking rank(sgrapp_graph *graph, Per per, uint64_t top) {
    Ranking ranking;
    size_t count = 0;
    const auto fetch = [&] {
        uint64_t *const butterflies = ranking.butterflies.data();
        const size_t capacity = ranking.butterflies.size();
        if (per == Per::kEdge) {
            return sgrapp_graph_edge_support(graph, ranking.lefts.data(), ranking.rights.data(),
                                             butterflies, capacity, &count);
        }
        const bool left = per == Per::kLeft;
        return sgrapp_graph_vertex_support(graph, left ? SGRAPP_SIDE_LEFT : SGRAPP_SIDE_RIGHT,
                                           (left ? ranking.lefts : ranking.rights).data(),
                                           butterflies, capacity, &count);
    };
    check(fetch(), graph);  // With no room, it gives the size alone.
    const auto size = static_cast<size_t>(std::min<uint64_t>(count, top));
    ranking.butterflies.resize(size);
    if (per != Per::kRight) ranking.lefts.resize(size);
    if (per != Per::kLeft) ranking.rights.resize(size);
    check(fetch(), graph);
    return ranking;
}

class SupportCommand final : public Command {
public:
    Help help() const override {
        return {"support", "List the butterflies that each vertex or edge is in, largest first",
                "  sgrapp support ratings.csv --per right --top 10\n"
                "  sgrapp support tags.csv --left movieId --right tag --per edge --format csv"};
    }

    void declare(Flags &flags) override {
        const Choices<Per> choices{
            {"left", Per::kLeft}, {"right", Per::kRight}, {"edge", Per::kEdge}};
        flags.push_back(choice_flag("--per", "What to list (default: left)", choices, per_));
        flags.push_back(count_flag("--top", "K", "List only the first K", top_));
        flags.push_back(format_flag(format_));
        input_.declare(flags);
        declare_processor_flags(flags, options_.get());
    }

    void run() override {
        input_.options.uses_times = false;
        input_.options.keeps_spellings = true;
        Reader reader = input_.open();
        const Ranking ranking = rank(read_graph(reader, options_.get()).get(), per_, top_);

        const size_t size = ranking.butterflies.size();
        const auto row = [&](size_t at) {
            const auto id = [&](sgrapp_side side, const std::vector<uint64_t> &ids) {
                return at < size ? reader.spelling(side, ids[at]) : "";
            };
            Fields fields;
            if (per_ != Per::kRight)
                fields.push_back({"left", id(SGRAPP_SIDE_LEFT, ranking.lefts)});
            if (per_ != Per::kLeft)
                fields.push_back({"right", id(SGRAPP_SIDE_RIGHT, ranking.rights)});
            fields.push_back({"butterflies", Count{at < size ? ranking.butterflies[at] : 0}});
            return fields;
        };
        Writer writer(format_);
        for (size_t at = 0; at < size && format_ == Format::kTable; ++at) writer.fit(row(at));
        writer.write_heading(row(0));
        for (size_t at = 0; at < size; ++at) writer.write(row(at));
    }

private:
    ReaderFlags input_;
    Options options_ = make_options();
    Format format_ = Format::kTable;
    Per per_ = Per::kLeft;
    uint64_t top_ = UINT64_MAX;
};

}  // namespace

std::unique_ptr<Command> support_command() { return std::make_unique<SupportCommand>(); }

}  // namespace sgrapp::cli
