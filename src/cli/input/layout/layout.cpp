#include "input/layout/layout.hpp"

#include <fmt/core.h>

#include <span>

#include "input/layout/header.hpp"
#include "input/layout/json_lines.hpp"
#include "input/text/cell.hpp"
#include "input/text/delimited.hpp"
#include "system/failure.hpp"

namespace sgrapp::cli {
namespace {

Cells split(std::string_view line, std::string_view separator) {
    Row row;
    Delimited(separator).scan(line, true, row);
    if (row.kind != Row::Kind::kCells) return {};
    return {row.cells.begin(), row.cells.end()};
}

std::string_view first_line(std::string_view text) {
    Row row;
    return scan_line(text, true, row);
}

// The words of a first line such as "% bip unweighted", in lower case.
Cells banner_of(std::string_view text) {
    const std::string_view line = first_line(text);
    if (!line.starts_with('%')) return {};
    return split(lowered(line.substr(std::min(line.find_first_not_of('%'), line.size()))), kBlanks);
}

std::string describe_separator(std::string_view separator) {
    if (separator == "\t") return "tabs";
    if (separator == ",") return "commas";
    if (separator == ";") return "semicolons";
    return separator == kBlanks ? "spaces" : "separator " + excerpt(separator);
}

struct Start {
    std::vector<EarlyRow> rows;
    std::string_view last_comment;  // Above the first row, without its mark.
};

Start read_start(Syntax &syntax, const Preview &preview, size_t offset, uint64_t line) {
    Start start;
    Row row;
    bool after_blank = false;
    while (start.rows.size() < kLeadingRows) {
        const std::string_view text = preview.text.substr(offset);
        syntax.scan(text, preview.ended, row);
        if (row.kind == Row::Kind::kUnfinished) break;
        if (row.kind == Row::Kind::kComment && start.rows.empty()) {
            start.last_comment = trimmed(first_line(text));
        } else if (row.kind == Row::Kind::kCells || row.kind == Row::Kind::kBad) {
            if (row.kind == Row::Kind::kBad) row.cells.clear();
            start.rows.push_back({{row.cells.begin(), row.cells.end()},
                                  offset,
                                  offset + row.length,
                                  line,
                                  line + row.lines,
                                  after_blank});
        }
        after_blank = row.kind == Row::Kind::kBlank;
        offset += row.length;
        line += row.lines;
    }
    return start;
}

void begin_after(const EarlyRow &row, Layout &layout) {
    layout.start = row.end;
    layout.start_line = row.next_line;
}

// The banner is "%%MatrixMarket matrix coordinate FIELD SYMMETRY", and the first row is the size.
Layout survey_matrix_market(const Preview &preview, const Cells &banner) {
    if (banner.size() < 3 || banner[2] != "coordinate") {
        throw Failure(
            "only the coordinate form of Matrix Market lists edges; this is a dense array");
    }
    Layout layout;
    layout.separator = kBlanks;
    layout.syntax = std::make_unique<Delimited>(kBlanks);
    layout.description = "Matrix Market";
    layout.third_is_weight = layout.timeless = layout.ragged = true;
    layout.symmetric = banner.size() > 4 && banner[4] != "general";
    if (layout.symmetric) layout.description += ", symmetric, so each entry is mirrored";

    const std::vector<EarlyRow> rows = read_start(*layout.syntax, preview, 0, 1).rows;
    if (rows.empty()) return layout;
    const Cells &size = rows[0].cells;
    layout.declared_rows = size.size() == 3 ? parse_integer<uint64_t>(size[2]) : std::nullopt;
    if (!layout.declared_rows) {
        throw Failure(fmt::format("line {} should give the matrix's rows, columns and entries",
                                  rows[0].line));
    }
    begin_after(rows[0], layout);
    layout.width = std::max<size_t>(rows.size() > 1 ? rows[1].cells.size() : 0, 2);
    return layout;
}

// As SNAP's "# FromNodeId ToNodeId". Prose can have as many words, but not such words.
Cells names_in_comment(std::string_view comment, const Layout &layout) {
    if (comment.empty()) return {};
    Cells names = split(comment.substr(1), layout.separator);
    if (!names.empty() && names[0].empty()) names[0] = "#";
    const bool all_known = std::ranges::all_of(
        names, [](const std::string &name) { return meaning_of(name) != Meaning::kUnknown; });
    return names.size() == layout.width && all_known ? names : Cells{};
}

// Whether the rows start with 1, 2, 3 and so on, as those that R writes do.
bool are_numbered(std::span<const EarlyRow> rows, size_t width) {
    for (size_t at = 0; at < rows.size(); ++at) {
        const Cells &cells = rows[at].cells;
        if (cells.size() != width || cells[0] != std::to_string(at + 1)) return false;
    }
    // Otherwise it is a separator at the end that makes them wider than their header.
    return std::ranges::any_of(rows, [](const EarlyRow &row) { return !row.cells.back().empty(); });
}

void take_header(std::span<const EarlyRow> rows, size_t header, Layout &layout) {
    Cells &names = layout.names = rows[header].cells;
    // Names that are numbers could not be told from a row if they came again.
    if (std::ranges::none_of(names, [](auto &name) { return is_value(look_of(name)); })) {
        layout.header = names;
    }
    if (!names.empty() && names[0].size() > 1 && names[0][0] == '#') names[0].erase(0, 1);
    if (names.size() + 1 == layout.width && are_numbered(rows.subspan(header + 1), layout.width)) {
        names.insert(names.begin(), "");
    }
    while (names.size() > layout.width && names.back().empty()) names.pop_back();
    // Rows of another width than their header cannot be matched to it, and are refused as such.
    layout.width = names.size();
    layout.description += fmt::format(", header on line {}", rows[header].line);
    begin_after(rows[header], layout);
}

Layout survey_delimited(const Preview &preview, const ReaderOptions &options, const Cells &banner) {
    Layout layout;
    layout.separator = options.separator;
    Row row;
    const std::string_view first = scan_line(preview.text, preview.ended, row);
    if (first.size() == 5 && lowered(first).starts_with("sep=")) {  // Excel's own way to name it.
        if (layout.separator.empty()) layout.separator = first.substr(4);
        layout.start = row.length;
        layout.start_line = 2;
    }
    if (layout.separator.empty())
        layout.separator = guess_separator(preview.text, preview.ended, !options.no_quotes);
    layout.description = describe_separator(layout.separator);
    if (!banner.empty() && is_one_of(banner[0], "bip sym asym")) {
        layout.description = "KONECT";
        layout.third_is_weight = layout.ragged = true;
        if (banner[0] != "bip") {
            layout.notes.emplace_back(
                "KONECT marks this network as not bipartite; sources are taken as left vertices "
                "and targets as right ones");
        }
    }

    auto syntax = std::make_unique<Delimited>(layout.separator, !options.no_quotes);
    const auto [rows, comment] = read_start(*syntax, preview, layout.start, layout.start_line);
    const Heading heading = find_heading(rows, options);
    layout.width = heading.width;
    if (heading.header) {
        take_header(rows, *heading.header, layout);
    } else {
        if (heading.titles > 0) begin_after(rows[heading.titles - 1], layout);
        if (!options.header) layout.names = names_in_comment(comment, layout);
        if (!layout.third_is_weight) {
            layout.description += layout.names.empty() ? ", no header" : ", names from a comment";
        }
    }
    if (heading.titles > 0) {
        layout.description += fmt::format(", {} skipped", counted(heading.titles, "title row"));
    }
    std::vector<bool> holds_values = heading.holds_values;
    holds_values.resize(layout.width);
    syntax->expect(std::move(holds_values));
    layout.syntax = std::move(syntax);
    return layout;
}

void take_sample(const Preview &preview, Layout &layout) {
    constexpr size_t kStride =
        61;  // A prime, so as not to fall in step with a pattern in the rows.
    constexpr size_t kMostCells = size_t{1} << 18;
    Row row;
    size_t rows = 0;
    for (auto text = preview.text.substr(layout.start);; text.remove_prefix(row.length)) {
        layout.syntax->scan(text, preview.ended, row);
        if (row.kind == Row::Kind::kUnfinished) break;
        layout.has_rows |= row.kind == Row::Kind::kCells || row.kind == Row::Kind::kBad;
        if (row.kind != Row::Kind::kCells || row.cells.size() < layout.width) continue;
        if (rows++ >= kLeadingRows && rows % kStride != 0) continue;
        if (std::ranges::equal(row.cells, layout.header)) continue;
        row.cells.resize(layout.width);
        layout.sample.emplace_back(row.cells.begin(), row.cells.end());
        if (layout.sample.size() * layout.width > kMostCells) break;
    }
}

Layout survey_syntax(const Preview &preview, const ReaderOptions &options) {
    const Cells banner = banner_of(preview.text);
    if (!banner.empty() && banner[0] == "matrixmarket")
        return survey_matrix_market(preview, banner);
    if (options.separator.empty()) {
        if (auto layout = survey_json_lines(preview)) return std::move(*layout);
    }
    return survey_delimited(preview, options, banner);
}

}  // namespace

Layout survey(const Preview &preview, const ReaderOptions &options) {
    Layout layout = survey_syntax(preview, options);
    layout.ragged |= options.ragged;
    if (layout.width == 0) layout.width = 2;  // No row has a cell, as the first one will be told.
    take_sample(preview, layout);
    return layout;
}

}  // namespace sgrapp::cli
