// `sgrapp support`: the butterflies that each vertex or edge is in, largest first.
#include <sgrapp_dense.h>

#include "commands/command.hpp"
#include "flags/shared_flags.hpp"
#include "library/calls.hpp"
#include "library/ranking.hpp"

namespace sgrapp::cli {
namespace {

class SupportCommand final : public Command {
public:
    Help help() const override {
        return {"support", "List the butterflies that each vertex or edge is in, largest first",
                "  sgrapp support ratings.csv --per right --top 10\n"
                "  sgrapp support tags.csv --left movieId --right tag --per edge --format csv"};
    }

    void declare(Flags &flags) override {
        wanted_.declare(flags);
        flags.push_back(format_flag(format_));
        input_.declare(flags);
        declare_processor_flags(flags, options_.get());
    }

    void run() override {
        input_.options.uses_times = false;
        input_.options.keeps_spellings = true;
        Reader reader = input_.open();
        const Graph graph = read_graph(reader, options_.get());
        Ranking ranking(graph.get(), wanted_);
        if (wanted_.per == Per::kEdge) {
            list_edges(graph.get(), ranking, reader);
        } else {
            list_vertices(graph.get(), ranking, reader);
        }
    }

private:
    void list_edges(sgrapp_graph *graph, Ranking &ranking, const Reader &reader) const {
        size_t count = 0;
        check(sgrapp_graph_edge_support(graph, ranking.ids.data(), ranking.right_ends.data(),
                                        ranking.numbers.data(), ranking.size(), &count),
              graph);
        write_rows(format_, ranking.size(), [&](size_t at) {
            Fields fields = ranking.id_fields(at, reader);
            fields.push_back({"butterflies", Count{at_or_zero(ranking.numbers, at)}});
            return fields;
        });
    }

    void list_vertices(sgrapp_graph *graph, Ranking &ranking, const Reader &reader) const {
        std::vector<uint64_t> degrees(ranking.size());
        std::vector<double> clusterings(ranking.size()), estimates(ranking.size());
        size_t count = 0;
        check(sgrapp_graph_vertices(graph, wanted_.side(), ranking.ids.data(),
                                    ranking.numbers.data(), degrees.data(), clusterings.data(),
                                    estimates.data(), ranking.size(), &count),
              graph);
        write_rows(format_, ranking.size(), [&](size_t at) {
            Fields fields = ranking.id_fields(at, reader);
            fields.push_back({"butterflies", Count{at_or_zero(ranking.numbers, at)}});
            fields.push_back({"degree", Count{at_or_zero(degrees, at)}});
            fields.push_back({"clustering", Real{at_or_zero(clusterings, at)}});
            return fields;
        });
    }

    ReaderFlags input_;
    Options options_ = make_options();
    Format format_ = Format::kTable;
    RankingFlags wanted_;
};

}  // namespace

std::unique_ptr<Command> support_command() { return std::make_unique<SupportCommand>(); }

}  // namespace sgrapp::cli
