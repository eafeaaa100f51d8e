#include "input/columns/doubts.hpp"

#include <fmt/core.h>

#include <unordered_map>
#include <unordered_set>

#include "input/columns/evidence.hpp"
#include "input/text/encoding.hpp"

namespace sgrapp::cli {
namespace {

using Doubt = std::optional<std::string>;

// What is left of an id without case, accents, width, spaces and a closing full stop.
std::u32string skeleton(std::string_view id) {
    // The plain letters of U+00C0 to U+00FF, with a dot where there is none.
    constexpr std::string_view kPlain =
        "aaaaaa.ceeeeiiii.nooooo..uuuuy..aaaaaa.ceeeeiiii.nooooo..uuuuy.y";
    constexpr char32_t kFullWidthOffset = 0xFEE0;
    if (id.ends_with('.')) id.remove_suffix(1);
    std::u32string bones;
    while (!id.empty()) {
        auto [code, length] = first_character(id);
        id.remove_prefix(std::max<size_t>(length, 1));
        if (code >= 0xFF01 && code <= 0xFF5E) code -= kFullWidthOffset;
        if (code >= 0xC0 && code <= 0xFF && kPlain[code - 0xC0] != '.')
            code = static_cast<uint8_t>(kPlain[code - 0xC0]);
        if (code >= 'A' && code <= 'Z') code += 'a' - 'A';
        const bool accent = code >= 0x300 && code <= 0x36F;
        const bool unseen = code == ' ' || code == 0xA0 || code == 0x202F || code == 0xFEFF ||
                            (code >= 0x200B && code <= 0x200F);
        if (!accent && !unseen) bones += code;
    }
    return bones;
}

Doubt doubt_ids(const Layout &layout, size_t column) {
    std::unordered_map<std::u32string, std::string> seen;
    for (const Cells &row : layout.sample) {
        if (is_missing(row[column]) || parse_integer<uint64_t>(row[column])) continue;
        const std::string id = as_utf8(row[column]);
        const bool has_exponent = lowered(id).find("e+") != std::string::npos;
        if (id.find_first_of(".,") == 1 && has_exponent && rough_number(id)) {
            return fmt::format(
                "has ids such as {}; if a spreadsheet rounded them, different ids now count as one",
                excerpt(id));
        }
        if (is_one_of(id, "None NONE none Null nil undefined unknown UNKNOWN - ?")) {
            return fmt::format(
                "has the id {}, which counts as a vertex; only an empty, NA, NaN or NULL id is "
                "skipped",
                excerpt(id));
        }
        const std::string &first = seen.try_emplace(skeleton(id), id).first->second;
        if (first != id) {
            return fmt::format("has ids such as {} and {}, which look alike but count as two",
                               excerpt(first), excerpt(id));
        }
    }
    return std::nullopt;
}

// Whether the first row is words that never come again, or the 0, 1, 2 of an unnamed pandas frame.
bool may_start_with_header(const Layout &layout) {
    if (layout.make_shape) return false;
    if (layout.separator.empty() || !layout.names.empty() || layout.sample.size() < 2) return false;
    const Cells &first = layout.sample[0];
    bool counts = layout.separator == ",";
    bool lone_words = true;
    for (size_t column = 0; column < layout.width; ++column) {
        const std::string &cell = first[column];
        counts &= cell == std::to_string(column);
        lone_words = lone_words && look_of(cell) == Look::kText &&
                     std::ranges::none_of(cell, is_digit) &&
                     std::ranges::count_if(
                         layout.sample, [&](const Cells &row) { return row[column] == cell; }) == 1;
    }
    return counts || lone_words;
}

// As a flag names the column: by its name where a shell needs no quotes for that.
std::string flag_value(const Evidence &evidence, size_t column) {
    const std::string_view name = evidence.name(column);
    const bool is_plain =
        !name.empty() && is_letter(name[0]) && std::ranges::all_of(name, [](char c) {
            return is_letter(c) || is_digit(c) || c == '_' || c == '.';
        });
    return is_plain ? std::string(name) : std::to_string(column + 1);
}

// A column named op is one even if its first delete comes after the sample.
Doubt doubt_ops(const Evidence &evidence, size_t column) {
    const Profile &values = evidence.profile(column);
    // A web log has a dash for each field that it lacks.
    if (values.distinct() == 1 && evidence.layout.sample[0][column] == "-") return std::nullopt;
    const std::string name = lowered(evidence.name(column));
    const std::string last_word = name.substr(name.find_last_of("._ ") + 1);
    const bool is_named = is_one_of(last_word, "op operation") && values.holds_mostly_ops();
    const bool has_word = values.has_deletes() && !values.holds_numbers() &&
                          std::ranges::any_of(evidence.layout.sample, [column](const Cells &row) {
                              return is_one_of(lowered(row[column]), "delete remove");
                          });
    if (!values.holds_ops() && !is_named && !(has_word && values.distinct() <= kMostKinds))
        return std::nullopt;
    return fmt::format("every row is taken as an insert; if {} marks deletes, pass --op {}",
                       describe_column(evidence.layout, column), flag_value(evidence, column));
}

Doubt doubt_zeros(const Evidence &evidence, const Columns &columns, size_t column) {
    const Layout &layout = evidence.layout;
    const Profile &values = evidence.profile(column);
    if (layout.zero_is_no_edge || !values.has_zeros()) return std::nullopt;
    const bool is_third = column == 2 && layout.width <= kMostGuessed &&
                          evidence.meaning(column) == Meaning::kUnknown;
    const bool is_weight = column == columns.weight || column == columns.seeming_weight ||
                           evidence.meaning(column) == Meaning::kWeight ||
                           (is_third && (layout.third_is_weight || values.holds_weights()));
    if (!is_weight) return std::nullopt;
    return fmt::format(
        "{} has zeros, and those rows count as edges; {}--min-weight {} keeps only those above 0",
        describe_column(layout, column),
        layout.sides.empty() ? "--weight " + flag_value(evidence, column) + " " : "",
        values.has_fractions() ? "1e-9" : "1");
}

}  // namespace

std::vector<std::string> doubts_about(const Columns &columns, const Layout &layout,
                                      const ReaderOptions &options) {
    std::vector<std::string> doubts;
    if (may_start_with_header(layout)) {
        doubts.emplace_back(
            "the first row is taken as a record; if it is a header, --header gives its line");
    }
    for (const size_t column : {columns.left, columns.right}) {
        if (const Doubt doubt = doubt_ids(layout, column))
            doubts.push_back(describe_column(layout, column) + " " + *doubt);
    }
    const Evidence evidence(layout);
    Doubt ops;
    Doubt zeros;
    for (size_t column = 0; column < layout.width; ++column) {
        const bool used = column == columns.left || column == columns.right ||
                          column == columns.time || column == columns.op;
        if (used) continue;
        if (!ops && !columns.op && column != columns.weight) ops = doubt_ops(evidence, column);
        if (!zeros && !options.min_weight) zeros = doubt_zeros(evidence, columns, column);
    }
    if (ops) doubts.push_back(*ops);
    if (zeros) doubts.push_back(*zeros);
    if (!options.weight.empty() && !options.min_weight)
        doubts.emplace_back(
            "weights do not enter a count; --min-weight X keeps the rows at or above X");
    return doubts;
}

// Numbers on both sides say nothing, since each side is usually numbered from the start.
std::optional<std::string> doubt_direction(const Columns &columns, const Layout &layout) {
    // A user may be named as a tag is, but not in one row of fifty.
    constexpr size_t kRowsPerChance = 50;
    if (layout.is_undirected)
        return "its first line says that the two sides have the same ids" +
               std::string(kUndirectedAdvice);
    std::unordered_set<std::string_view> lefts;
    for (const Cells &row : layout.sample) {
        const std::string &id = row[columns.left];
        if (!is_missing(id) && !rough_number(id)) lefts.insert(id);
    }
    std::string_view example;
    size_t count = 0;
    for (const Cells &row : layout.sample) {
        if (!lefts.contains(row[columns.right])) continue;
        if (count++ == 0) example = row[columns.right];
    }
    if (count * kRowsPerChance <= layout.sample.size()) return std::nullopt;
    return fmt::format("ids such as {} stand on both sides{}", excerpt(as_utf8(example)),
                       kUndirectedAdvice);
}

}  // namespace sgrapp::cli
