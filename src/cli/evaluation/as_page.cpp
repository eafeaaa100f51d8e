#include <algorithm>
#include <map>
#include <set>
#include <span>

#include "evaluation/results.hpp"
#include "library/calls.hpp"
#include "notation/text.hpp"

namespace sgrapp::cli {
namespace {

// The cells of a heat map that fit across the page with their figures in them.
constexpr size_t kMostCells = 21;

// Lines in one chart: the colours of the palette.
constexpr size_t kMostLines = 7;

// Heat maps, and rows of the comparison.
constexpr size_t kMostGrids = 50;

const Score &best_of(const GridScore &grid) { return grid.scores[grid.best]; }

// Evenly thinned, in order, and with `wanted` among them.
template <typename Item>
std::vector<Item> thinned(const std::set<Item> &items, Item wanted) {
    const std::vector<Item> all(items.begin(), items.end());
    const size_t step = (all.size() + kMostCells - 1) / kMostCells;
    const auto place = static_cast<size_t>(std::ranges::find(all, wanted) - all.begin());
    std::vector<Item> kept;
    for (size_t at = place % step; at < all.size(); at += step) kept.push_back(all[at]);
    return kept;
}

HeatMap heat_map(const GridScore &grid) {
    std::set<double> alphas;
    std::set<uint64_t> windows;
    std::map<std::pair<uint64_t, double>, double> mapes;
    for (const Score &score : grid.scores) {
        alphas.insert(score.setting.alpha);
        windows.insert(score.setting.window);
        mapes[{score.setting.window, score.setting.alpha}] = score.mape;
    }
    const Setting &best = best_of(grid).setting;
    const std::vector<double> columns = thinned(alphas, best.alpha);
    const Counts rows = thinned(windows, best.window);

    HeatMap map{"MAPE of " + name_of_grid(best),
                "Lighter is better, and the best is outlined. " + describe(grid), "Alpha", "Window",
                Axis{"MAPE", Scale::kLog}};
    if (columns.size() * rows.size() < mapes.size())
        map.sentence += " Evenly spaced ones are shown.";
    map.if_empty = "Undefined: no full window ends with a butterfly in the graph.";
    for (const double alpha : columns) map.columns.push_back(spell(Real{alpha}, Format::kCsv));
    for (auto window = rows.rbegin(); window != rows.rend(); ++window) {
        map.rows.push_back(grouped(*window));
        Reals &values = map.values.emplace_back();
        for (const double alpha : columns) values.push_back(mapes.at({*window, alpha}));
    }
    return map;
}

// One measure of each window, for the best setting of the grids whose method is `wanted`. A grid
// has the same colour in every chart.
std::vector<Series> lines_of(std::span<const GridScore> grids, double WindowScore::*measure,
                             double unit = 1, bool (*wanted)(sgrapp_method) = nullptr) {
    std::vector<Series> lines;
    for (size_t place = 0; place < grids.size(); ++place) {
        const Score &best = best_of(grids[place]);
        if (wanted != nullptr && !wanted(best.setting.method)) continue;
        Series line{.name = name_of_grid(best.setting), .colour = place};
        for (size_t at = 0; at < best.windows->size(); ++at) {
            line.x.push_back(static_cast<double>(best.windows->ends[at]));
            line.y.push_back(grids[place].best_windows[at].*measure * unit);
        }
        lines.push_back(std::move(line));
    }
    return lines;
}

void add_errors(Page &page, std::span<const GridScore> grids) {
    // The model's errors can be a thousand times a sample's, so they do not share an axis.
    const auto add = [&](const std::string &of, const std::string &remark, auto wanted) {
        std::vector<Series> lines = lines_of(grids, &WindowScore::error, 100, wanted);
        if (lines.empty()) return;
        page.add(LineChart{
            "Signed error of " + (lines.size() == 1 ? lines[0].name : of),
            "The error at each window's end: above 0 is too high, and below it too low." + remark,
            {"Records", Scale::kWhole},
            {"Error, % of the truth"},
            std::move(lines),
            "Undefined: no window ends with a butterfly in the graph."});
    };
    add("the paper's methods", "", is_modelled);
    add("the methods that sample", " It is the mean over the seeds, in which errors partly cancel.",
        is_random);
}

void add_speeds(Page &page, std::span<const GridScore> grids) {
    const auto add = [&](const std::string &title, const std::string &sentence,
                         const std::string &label, std::vector<Series> lines) {
        page.add(LineChart{title,
                           sentence,
                           {"Records", Scale::kWhole},
                           {label, Scale::kLog},
                           std::move(lines),
                           "Undefined: the stream is empty."});
    };
    add("Window latency", "The time to take one window's records and report. Lower is better.",
        "Milliseconds", lines_of(grids, &WindowScore::latency, 1000));
    add("Window throughput", "One window's records over its latency. Higher is better.",
        "Records per second", lines_of(grids, &WindowScore::window_throughput));
    add("Total throughput",
        "The records so far over the time so far. A line that falls is a method that slows down.",
        "Records per second", lines_of(grids, &WindowScore::throughput));
}

Grid comparison(std::span<const GridScore> grids) {
    Grid table{"The methods compared",
               "Each at its best window and alpha. The MAPE is the mean relative error over the "
               "windows, and the final error that of the total. Coverage is the share of the 95% "
               "intervals that hold the truth. Throughput is in records per second."};
    for (const GridScore &grid : grids) {
        std::vector<Value> names, values;
        for (const Field &field : table_row(best_of(grid))) {
            names.emplace_back(std::string(field.name));
            values.push_back(field.value);
        }
        if (table.rows.empty()) table.rows.push_back(std::move(names));
        table.rows.push_back(std::move(values));
    }
    return table;
}

void add_figures(Page &page, const Experiment &experiment, const std::vector<GridScore> &grids) {
    const Score *nearest = nullptr, *fastest = &best_of(grids[0]);
    for (const GridScore &grid : grids) {
        const Score &score = best_of(grid);
        if (score.throughput > fastest->throughput) fastest = &score;
        if (score.setting.method == SGRAPP_METHOD_EXACT || std::isnan(score.mape)) continue;
        if (nearest == nullptr || score.mape < nearest->mape) nearest = &score;
    }
    page.figure(
        "Least MAPE of an estimate", Real{nearest ? nearest->mape : NAN},
        nearest ? name_of_grid(nearest->setting) + ", " + place_in_grid(nearest->setting) : "");
    page.figure("Most records per second", Real{fastest->throughput, 0},
                name_of_grid(fastest->setting));
    page.figure("Butterflies", Count{experiment.butterflies()},
                "exactly, after " + counted(experiment.census().records, "record"));
    page.figure("Settings", Count{experiment.settings().size()}, "set against the truth");
}

}  // namespace

Page as_page(const Experiment &experiment, const std::vector<GridScore> &grids,
             const std::vector<GridScore> &maps, const Texts &captions, const Texts &input_paths) {
    const auto first = [](const std::vector<GridScore> &all, size_t most) {
        return std::span(all).first(std::min(all.size(), most));
    };
    Page page("Error and speed against the truth", input_paths);
    add_figures(page, experiment, grids);
    std::string paragraph;
    for (const std::string &caption : captions) paragraph += caption + ' ';
    page.note(paragraph);
    if (grids.size() > kMostLines) {
        page.note("The charts of windows show the first " + counted(kMostLines, "row") +
                  " of the comparison, which has at most " + grouped(kMostGrids) + ".");
    }
    page.add(comparison(first(grids, kMostGrids)));

    page.section("Error");
    for (const GridScore &map : first(maps, kMostGrids)) page.add(heat_map(map));
    add_errors(page, first(grids, kMostLines));
    page.section("Speed");
    add_speeds(page, first(grids, kMostLines));
    return page;
}

}  // namespace sgrapp::cli
