// `sgrapp stats`: the figures of the whole graph, exactly.
#include "commands/command.hpp"
#include "flags/shared_flags.hpp"
#include "library/calls.hpp"
#include "output/writer.hpp"

namespace sgrapp::cli {
namespace {

class StatsCommand final : public Command {
public:
    Help help() const override {
        return {"stats", "Count the whole graph exactly: vertices, edges, butterflies, clustering",
                "  sgrapp stats ratings.csv\n"
                "  sgrapp stats download.tsv.opsahl-ucforum.tar.bz2 --format jsonl\n"
                "  sgrapp stats day-*.csv --left CustomerID --right StockCode --threads 2"};
    }

    void declare(Flags &flags) override {
        flags.push_back(format_flag(format_));
        input_.declare(flags);
        declare_processor_flags(flags, options_.get());
    }

    void run() override {
        input_.options.uses_times = false;
        Reader reader = input_.open();
        const Graph graph = read_graph(reader, options_.get());
        sgrapp_stats stats = SGRAPP_STATS_INIT;
        check(sgrapp_graph_stats(graph.get(), &stats), graph.get());
        write_record(format_, {
                                  {"records", Count{stats.records}},
                                  {"left_vertices", Count{stats.left_vertices}},
                                  {"right_vertices", Count{stats.right_vertices}},
                                  {"edges", Count{stats.edges}},
                                  {"butterflies", Count{stats.butterflies}},
                                  {"three_paths", Count{stats.three_paths}},
                                  {"clustering", Real{stats.clustering, 6}},
                              });
    }

private:
    ReaderFlags input_;
    Options options_ = make_options();
    Format format_ = Format::kTable;
};

}  // namespace

std::unique_ptr<Command> stats_command() { return std::make_unique<StatsCommand>(); }

}  // namespace sgrapp::cli
