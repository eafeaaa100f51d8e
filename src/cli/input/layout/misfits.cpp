#include "input/layout/misfits.hpp"

#include <map>
#include <set>

#include "input/shapes/blocks.hpp"
#include "input/shapes/lists.hpp"
#include "input/shapes/matrix.hpp"
#include "input/text/cell.hpp"
#include "input/text/delimited.hpp"
#include "system/failure.hpp"

namespace sgrapp::cli {
namespace {

using CellSet = std::set<std::string_view>;

// The rest take their rows as split by blanks.
bool looks_like_gml(EarlyRows rows) {
    for (; !rows.empty() && !rows[0].cells.empty(); rows = rows.subspan(1)) {
        const Cells &cells = rows[0].cells;
        if (is_one_of(cells[0], "Creator Version")) continue;
        const Cells &next = rows.size() > 1 ? rows[1].cells : cells;
        if (cells == Cells{"graph"}) return !next.empty() && next[0].starts_with('[');
        return cells[0].starts_with("graph[") || (cells[0] == "graph" && cells[1].starts_with('['));
    }
    return false;
}

bool looks_like_dot(EarlyRows rows) {
    if (rows.empty() || rows[0].cells.empty()) return false;
    const Cells &cells = rows[0].cells;
    return is_one_of(cells[0], "graph digraph strict") && cells.back().ends_with('{');
}

// As "1 3:1 5:0.2": labels, then features whose numbers ascend.
bool looks_like_libsvm(EarlyRows rows) {
    size_t fitting = 0;
    size_t most_features = 0;
    for (const EarlyRow &row : rows) {
        size_t features = 0;
        std::optional<uint64_t> latest;
        for (size_t at = 1; at < row.cells.size() && row.cells[at] != "#"; ++at) {
            const std::string_view cell = row.cells[at];
            if (cell.starts_with("qid:")) continue;
            const size_t colon = cell.find(':');
            const auto feature = parse_integer<uint64_t>(cell.substr(0, colon));
            if (colon == cell.npos || feature <= latest || !parse_real(cell.substr(colon + 1))) {
                features = 0;
                break;
            }
            latest = feature;
            ++features;
        }
        fitting += features > 0;
        most_features = std::max(most_features, features);
    }
    return most_features > 1 && fitting * 2 > rows.size();
}

// As "ann 2", then "tea {}" and "jam {}".
bool looks_like_multiline_adjacency(EarlyRows rows) {
    size_t neighbours = 0;
    uint64_t awaited = 0;
    for (const EarlyRow &row : rows) {
        if (row.cells.size() < 2 || row.cells[0].starts_with('#')) continue;
        if (awaited > 0) {
            if (!row.cells.back().ends_with('}')) return false;
            ++neighbours;
            --awaited;
        } else if (const auto degree = parse_integer<uint64_t>(row.cells.back())) {
            awaited = *degree;
        } else {
            return false;
        }
    }
    return neighbours > 0;
}

// One line that ends in a colon may be a title, unless it is a number.
bool looks_like_blocks(EarlyRows rows, const Heading &heading) {
    const auto id_in = [](const EarlyRow &row) {
        const bool may_be = !row.cells.empty() && row.cells[0].ends_with(':');
        return may_be ? block_id({row.cells.begin(), row.cells.end()}) : std::nullopt;
    };
    const std::optional<std::string_view> first = rows.empty() ? std::nullopt : id_in(rows[0]);
    if (!first || heading.header) return false;
    return parse_integer<uint64_t>(*first) ||
           std::ranges::any_of(rows.subspan(std::max<size_t>(heading.titles, 1)),
                               [&](const EarlyRow &row) { return id_in(row).has_value(); });
}

// Whether over half of the smaller set is in the larger.
bool overlap(const CellSet &one, const CellSet &other) {
    const size_t shared = std::ranges::count_if(one, [&](auto id) { return other.contains(id); });
    return shared * 2 > std::min(one.size(), other.size());
}

// What the rows would show if they were lists.
struct ListEvidence {
    void add(const Cells &cells) {
        const size_t length = filled(cells);
        ++lengths[length];
        ++rows;
        for (size_t at = 0; at < cells.size(); ++at) {
            if (cells[at].empty()) {
                has_gaps |= at < length;
                continue;
            }
            const size_t place = std::min<size_t>(at, 2);
            ids[place].insert(cells[at]);
            ++cells_at[place];
            whole_at[place] +=
                std::ranges::all_of(cells[at], is_digit) || cells[at].ends_with(".0");
        }
    }

    bool has_numbers(size_t place) const { return whole_at[place] * 2 > cells_at[place]; }

    // A list has ids of one kind. A table's later columns are usually of another than its second.
    bool is_of_one_kind() const { return cells_at[2] > 0 && has_numbers(1) == has_numbers(2); }

    bool varies_in_length() const {
        size_t usual = 0;
        for (const auto &[length, count] : lengths) usual = std::max(usual, count);
        return rows - usual >= 2 && !are_few(rows - usual, rows);
    }

    size_t rows = 0;
    std::map<size_t, size_t> lengths;
    bool has_gaps = false;
    // For the first cells, the second ones, and all the later ones.
    std::array<CellSet, 3> ids;
    std::array<size_t, 3> cells_at{};
    std::array<size_t, 3> whole_at{};
};

bool looks_like_lists(EarlyRows rows, const Heading &heading, const ReaderOptions &options) {
    if (heading.header && known_names(rows[*heading.header].cells) >= 2 &&
        !numbers_the_columns(rows[*heading.header].cells)) {
        return false;
    }
    const EarlyRows data = rows.subspan(heading.first_row());
    const auto is_odd = [&](const EarlyRow &row) { return row.cells.size() != heading.width; };
    if (heading.width <= 2 && std::ranges::none_of(rows, is_odd)) return false;
    ListEvidence lists;
    for (const EarlyRow &row : data) lists.add(row.cells);
    size_t odd = std::ranges::count_if(data, is_odd);
    // The first lists may have been taken for titles, since their width is not the usual one.
    for (const EarlyRow &row : rows.first(heading.titles)) {
        const auto recurs = [&](const std::string &cell) { return lists.ids[1].contains(cell); };
        if (std::ranges::none_of(row.cells, recurs)) continue;
        lists.add(row.cells);
        odd += is_odd(row);
    }
    if (!lists.is_of_one_kind()) return false;
    if (odd >= 2 && !are_few(odd, lists.rows))
        return lists.varies_in_length() && !options.ragged && !options.skip_bad_rows;

    // A spreadsheet pads lists to one width. Then the same ids in several columns give them away,
    // though in a table of numbers that is common by chance.
    if (lists.has_gaps || !overlap(lists.ids[1], lists.ids[2])) return false;
    if (lists.has_numbers(1)) return lists.varies_in_length() && lists.lengths.size() > 3;
    return lists.varies_in_length() || (!heading.header && overlap(lists.ids[0], lists.ids[1]));
}

// As "7<tab>12,15,40", where each left id has one row.
bool looks_like_lists_in_cells(EarlyRows data) {
    CellSet lefts;
    CellViews cells;
    for (const EarlyRow &row : data) {
        if (row.cells.size() != 2) continue;
        if (!lefts.insert(row.cells[0]).second) return false;
        cells.emplace_back(row.cells[1]);
    }
    const char mark = commonest_mark(cells, 0.5).value_or(' ');
    CellSet ids;
    size_t listed = 0;
    for (std::string_view cell : cells) {
        // Words between spaces are a name.
        if (mark == ' ' && cell.find_first_not_of("0123456789 ") != cell.npos) return false;
        for (; !cell.empty(); ++listed) {
            const size_t end = std::min(cell.find(mark), cell.size());
            ids.insert(trimmed(cell.substr(0, end)));
            cell.remove_prefix(std::min(end + 1, cell.size()));
        }
    }
    // A name such as "Doe, Jo" has two pieces, and lists have more on average.
    return listed > 2 * cells.size() && ids.size() + 2 <= listed;
}

// What the rows would show if they were a matrix. Its first column is looked at apart.
struct MatrixEvidence {
    explicit MatrixEvidence(size_t width) : zeros(width) {}

    // False if a cell is no entry.
    bool add(const Cells &cells) {
        ++rows;
        firsts.insert(cells[0]);
        for (size_t at = 0; at < cells.size(); ++at) {
            const std::optional<double> value = entry_value(cells[at]);
            if (!value && at > 0) return false;
            zeros[at] += value == 0;
            if (at > 0) are_bits &= value == 0 || value == 1;
            if (at == 0) has_labels |= !value;
            if (at == 0) firsts_are_bits &= value == 0 || value == 1;
        }
        lasts.push_back(entry_value(cells.back()).value_or(0));
        return true;
    }

    // A quarter is far more zeros than any column of ids has, and fewer than most matrices do.
    static bool is_sparse(size_t zero_cells, size_t cells) { return zero_cells * 4 >= cells; }

    size_t rows = 0;
    CellSet firsts;
    std::vector<size_t> zeros;  // For each column.
    std::vector<double> lasts;
    bool are_bits = true;
    bool firsts_are_bits = true;
    bool has_labels = false;
};

bool looks_like_matrix(EarlyRows rows, const Heading &heading) {
    const size_t width = heading.width;
    if (width < 3) return false;
    const Cells header = heading.header ? rows[*heading.header].cells : Cells{};
    if (known_names(header) * 2 > width && !numbers_the_columns(header)) return false;
    MatrixEvidence matrix(width);
    // Where the columns' names are numbers, they have been taken for the first row.
    EarlyRows data = rows.subspan(heading.first_row());
    if (header.empty() && data.size() > 4) data = data.subspan(1);
    for (const EarlyRow &row : data) {
        if (row.cells.size() == width && !matrix.add(row.cells)) return false;
    }
    if (matrix.rows < 2) return false;

    size_t zeros = 0;
    for (size_t at = 1; at < width; ++at) zeros += matrix.zeros[at];
    const bool is_sparse = MatrixEvidence::is_sparse(zeros, matrix.rows * (width - 1));
    const bool is_narrow = width <= 4;  // So narrow a table is read with no question asked.
    // Times in the last column ascend, and a weight there may be constant.
    const bool may_end_in_times = is_narrow && std::ranges::is_sorted(matrix.lasts);
    if (matrix.firsts.size() == matrix.rows && (matrix.rows > 2 || !header.empty())) {
        const bool lacks_corner =
            header.size() + 1 == width || (!header.empty() && header[0].empty());
        if (matrix.has_labels && (lacks_corner || matrix.are_bits)) return true;
        const bool starts_sparse = MatrixEvidence::is_sparse(matrix.zeros[1], matrix.rows);
        if (may_end_in_times || matrix.zeros[width - 1] == 0) return !is_narrow && is_sparse;
        return matrix.are_bits || (is_sparse && (starts_sparse || !is_narrow));
    }
    if (!is_narrow) return is_sparse && !matrix.has_labels && matrix.zeros[0] > 0;
    if (may_end_in_times || matrix.has_labels) return false;
    // Four rows of ids 0 and 1 are one butterfly, as in a first trial.
    const bool are_all_sparse = std::ranges::all_of(
        matrix.zeros, [&](size_t count) { return MatrixEvidence::is_sparse(count, matrix.rows); });
    return (matrix.are_bits && matrix.firsts_are_bits) || (are_all_sparse && matrix.rows > 4);
}

}  // namespace

void refuse_foreign_format(const Preview &preview, const ReaderOptions &options) {
    constexpr size_t kRowsLookedAt = 20;
    if (preview.text.find_first_of("[{:") == std::string_view::npos) return;
    Layout words;
    words.syntax = std::make_unique<Delimited>(kBlanks, false);
    const std::vector<EarlyRow> rows = read_start(words, preview, kRowsLookedAt).rows;
    if (looks_like_gml(rows)) {
        throw Failure(
            "this is GML, not a table; networkx converts it: "
            "write_edgelist(read_gml('in.gml', label='id'), 'out.txt', data=False)");
    }
    if (looks_like_dot(rows)) throw Failure("this is Graphviz's DOT, not a table of edges");
    if (options.layout == LayoutName::kEdges) return;
    if (looks_like_multiline_adjacency(rows)) {
        throw Failure(
            "this is a multiline adjacency list; networkx converts it: "
            "write_edgelist(read_multiline_adjlist('in.txt'), 'out.txt', data=False)");
    }
    if (looks_like_libsvm(rows)) {
        throw Failure(
            "this is libsvm's format, with a label and then features; without the labels and the "
            "values, --layout baskets reads it: cut -d' ' -f2- FILE | sed 's/:[^ ]*//g'");
    }
}

void refuse_other_layout(EarlyRows rows, const Heading &heading, const ReaderOptions &options) {
    const std::string otherwise = ", or --layout edges if each row is one edge";
    if (looks_like_blocks(rows, heading)) {
        throw Failure("a line such as " + excerpt(rows[0].cells[0]) +
                      " seems to name the vertex of the rows under it; pass --layout blocks" +
                      otherwise);
    }
    if (!options.left.empty() && !options.right.empty()) return;
    if (looks_like_matrix(rows, heading)) {
        throw UsageError(
            "it looks like a matrix, with a column for each right vertex; pass "
            "--layout matrix" +
            otherwise);
    }
    if (looks_like_lists(rows, heading, options) ||
        (heading.width == 2 && looks_like_lists_in_cells(rows.subspan(heading.first_row())))) {
        throw Failure(
            "its rows look like lists; pass --layout adjacency if each starts with the id "
            "that the others belong to, --layout baskets if it does not" +
            otherwise);
    }
}

}  // namespace sgrapp::cli
