// A report as one HTML file that opens offline: headline figures, then sections of charts.
//
//     flags.push_back(html_flag(path));         // In declare().
//     const PageFile file(path, input_paths);   // Before the work, so that it fails early.
//
//     Page page("Accuracy", input_paths);
//     page.figure("Best MAPE", Real{0.0091}, "alpha 1.435, window 912");
//     page.section("Errors");
//     page.add(LineChart{.title = "Signed error", .sentence = "Above 0 is too high.",
//                        .x = {"Records"}, .y = {"Relative error"},
//                        .series = {{.name = "auto", .x = records, .y = errors}}});
//     file.write(page);
//
// Any text may be a user's, and stays text. A value that is not finite, or not positive on a log
// scale, is left out, and a chart with nothing left says so. Long series are thinned. This side
// only describes the page; page.js draws it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "flags/flags.hpp"
#include "output/json.hpp"
#include "system/atomic_file.hpp"

namespace sgrapp::cli {

using Reals = std::vector<double>;
using Texts = std::vector<std::string>;

// The last three are linear too: with no tick between integers, in microseconds since 1970, and
// (for x alone) in millionths of what is shown.
enum class Scale { kLog, kLinear, kWhole, kDate, kMillionths };

struct Axis {
    Axis(std::string text, Scale kind = Scale::kLinear) : label(std::move(text)), scale(kind) {}

    std::string label;
    Scale scale;
};

// What a difference of two times counts, as "seconds".
std::string name_of_unit(sgrapp_time_unit unit);

// The axis for records' times of this unit.
Axis time_axis(sgrapp_time_unit unit);

enum class Mark { kLine, kDashed, kPoints, kLineAndPoints };

struct Series {
    std::string name;
    Reals x = {};  // Not for bars.
    Reals y = {};
    Mark mark = Mark::kLine;
    std::optional<uint64_t> colour = {};  // Of the palette's seven; by default the series' place.
    Reals lower = {};                     // With `upper`, a band around the line.
    Reals upper = {};
};

// A stretch of the x axis, drawn as a labelled bar above the chart.
struct Period {
    std::string label;
    double from;
    double to;
};

// In each, `sentence` says how to read it, and `if_empty` why there is nothing to draw.

struct LineChart {
    std::string title;
    std::string sentence;
    Axis x;
    Axis y;
    std::vector<Series> series = {};
    std::string if_empty = "Undefined: there is nothing to draw.";
    std::vector<Period> periods = {};
};

// Each series has one `y` for each category.
struct BarChart {
    std::string title;
    std::string sentence;
    std::string x_label;
    Axis y;
    Texts categories = {};
    std::vector<Series> series = {};
    std::string if_empty = "Undefined: there is nothing to draw.";
};

// The least value is the lightest, and is outlined.
struct HeatMap {
    std::string title;
    std::string sentence;
    std::string x_label;
    std::string y_label;
    Axis value;
    Texts columns = {};
    Texts rows = {};
    std::vector<Reals> values = {};  // By row, then by column.
    std::string if_empty = "Undefined: there is nothing to draw.";
};

// Cells that are filled or empty.
struct Matrix {
    std::string title;
    std::string sentence;
    Texts rows;
    Texts columns;
    std::vector<std::vector<bool>> cells;  // By row, then by column.
};

// The first row is the heading.
struct Grid {
    std::string title;
    std::string sentence;
    std::vector<std::vector<Value>> rows = {};
};

class Page {
public:
    Page(std::string title, const Texts &input_paths);

    // One of the few figures that lead the page.
    void figure(const std::string &label, const Value &value, const std::string &detail = "");

    // What the reader must know before the charts, such as what is undefined and why.
    void note(const std::string &text);

    void section(const std::string &heading);
    void add(const LineChart &chart);
    void add(const BarChart &chart);
    void add(const HeatMap &map);
    void add(const Matrix &matrix);
    void add(const Grid &grid);

    std::string html() const;

private:
    std::string title_;
    Texts inputs_;
    std::vector<Json> figures_;
    Texts notes_;
    std::vector<Json> blocks_;
};

Flag html_flag(std::string &path);

// Where --html goes; nowhere if `path` is empty.
class PageFile {
public:
    // Fails at once if `path` cannot be written or is an input.
    PageFile(const std::string &path, const Texts &input_paths);

    bool is_wanted() const { return file_.has_value(); }
    bool is_at(const std::string &path) const { return file_ && file_->is_at(path); }
    void write(const Page &page) const;

private:
    std::optional<AtomicFile> file_;
};

}  // namespace sgrapp::cli
