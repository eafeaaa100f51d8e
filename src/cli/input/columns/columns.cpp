#include "input/columns/columns.hpp"

#include <fmt/core.h>

#include "input/columns/profile.hpp"
#include "input/text/cell.hpp"
#include "input/text/encoding.hpp"
#include "system/failure.hpp"

namespace sgrapp::cli {
namespace {

// With more columns than left, right, weight and time, place alone says too little.
constexpr size_t kMostGuessed = 4;

std::string list_columns(const Layout &layout) {
    constexpr size_t kMostListed = 40;
    std::string list = layout.names.empty() ? "The first row has" : "The columns are";
    for (size_t column = 0; column < std::min(layout.width, kMostListed); ++column) {
        list += fmt::format("{} {}", column > 0 ? "," : "", column + 1);
        if (!layout.names.empty()) {
            list += " " + excerpt(as_utf8(layout.names[column]));
        } else if (!layout.sample.empty()) {
            list += " " + excerpt(as_utf8(layout.sample[0][column]));
        }
    }
    return layout.width > kMostListed ? list + ", ..." : list;
}

std::vector<size_t> columns_named(const Layout &layout, const std::string &name) {
    std::vector<size_t> found;
    for (size_t column = 0; column < layout.names.size(); ++column) {
        if (folded(layout.names[column]) == folded(name)) found.push_back(column);
    }
    return found;
}

// By name if both files have names, and otherwise by place if they are as wide.
std::optional<Columns> follow(const Precedent &precedent, const Layout &layout) {
    if (layout.names.empty() || precedent.names.empty()) {
        if (layout.width != precedent.width) return std::nullopt;
        return precedent.columns;
    }
    if (layout.names == precedent.names) return precedent.columns;
    bool all_found = true;
    const auto same = [&](size_t column) {
        const std::vector<size_t> found = columns_named(layout, precedent.names[column]);
        all_found &= found.size() == 1;
        return found.empty() ? 0 : found[0];
    };
    Columns columns;
    columns.left = same(precedent.columns.left);
    columns.right = same(precedent.columns.right);
    if (precedent.columns.time) columns.time = same(*precedent.columns.time);
    if (precedent.columns.op) columns.op = same(*precedent.columns.op);
    if (!all_found) return std::nullopt;
    return columns;
}

class ColumnChooser {
public:
    ColumnChooser(const Layout &layout, const ReaderOptions &options)
        : layout_(layout),
          options_(options),
          left_(flagged("--left", options.left)),
          right_(flagged("--right", options.right)) {
        if (options.time != "none") chosen_.time = flagged("--time", options.time);
        chosen_.op = flagged("--op", options.op);
        if (left_ && left_ == right_) throw UsageError("--left and --right name the same column");
        if (chosen_.op &&
            (chosen_.op == left_ || chosen_.op == right_ || chosen_.op == chosen_.time)) {
            throw UsageError("--op names a column that another flag names too");
        }
        for (size_t column = 0; column < layout.width; ++column) {
            if (column == chosen_.op || (!is_flagged(column) && is_padding(column))) continue;
            usable_.push_back(column);
            if (!is_flagged(column)) free_.push_back(column);
        }
    }

    Columns choose() {
        if (!chosen_.time && !layout_.timeless) {
            // Even when it is not wanted, the time must be found, or it could be taken for an id.
            const bool wanted =
                options_.time != "none" && options_.earlier_unit != SGRAPP_TIME_POSITION;
            const std::optional<size_t> time = guess_time(wanted && options_.uses_times);
            if (time) std::erase(free_, *time);
            if (wanted) chosen_.time = time;
        }
        if (ids_to_guess() > 0) guess_ids();
        chosen_.left = left_.value_or(0);
        chosen_.right = right_.value_or(1);
        return chosen_;
    }

private:
    [[noreturn]] void ask(std::string_view problem, std::string_view flags) const {
        throw UsageError(fmt::format("{}; name {}. {}", problem, flags, list_columns(layout_)));
    }

    [[noreturn]] void ask_for_ids(std::string_view problem) const {
        ask(problem, "the two sides with --left and --right, and any time with --time");
    }

    std::optional<size_t> flagged(std::string_view flag, const std::string &value) const {
        if (value.empty()) return std::nullopt;
        const auto number = parse_integer<size_t>(trimmed(value));
        if (number && *number >= 1 && *number <= layout_.width) return *number - 1;
        const std::vector<size_t> found = columns_named(layout_, value);
        if (found.size() == 1) return found[0];
        const std::string problem =
            found.empty() ? "there is no column" : "several columns are named";
        ask(fmt::format("{}: {} {}", flag, problem, excerpt(value)),
            found.empty() && !layout_.names.empty() ? "one, or its number from 1"
                                                    : "its number from 1");
    }

    bool is_flagged(size_t column) const {
        return column == left_ || column == right_ || column == chosen_.time;
    }

    size_t ids_to_guess() const { return (left_ ? 0 : 1) + (right_ ? 0 : 1); }
    Profile profile(size_t column) const { return {layout_, column}; }

    Meaning meaning(size_t column) const {
        return layout_.names.empty() ? Meaning::kUnknown : meaning_of(layout_.names[column]);
    }

    // The index that pandas and R write first, or what a separator at the edge of a row leaves.
    bool is_padding(size_t column) const {
        if (layout_.width <= 2) return false;
        if (layout_.names.empty()) return column + 1 == layout_.width && profile(column).is_empty();
        const std::string &name = layout_.names[column];
        if (!name.empty() && !name.starts_with("Unnamed: ")) return false;
        return column == 0 || profile(column).is_empty();
    }

    template <typename Test>
    std::vector<size_t> free_columns_that(Test test) const {
        std::vector<size_t> found;
        std::ranges::copy_if(free_, std::back_inserter(found), test);
        return found;
    }

    std::optional<size_t> guess_time(bool matters) {
        if (free_.size() <= ids_to_guess()) {
            const bool has_time =
                std::ranges::any_of(free_, [&](size_t c) { return meaning(c) == Meaning::kTime; });
            if (has_time) ask_for_ids("besides the time there are too few columns for two ids");
            return std::nullopt;
        }
        auto found = free_columns_that([&](size_t c) { return meaning(c) == Meaning::kTime; });
        if (found.empty()) {
            found = free_columns_that([&](size_t c) {
                return meaning(c) == Meaning::kMaybeTime && profile(c).could_be_times();
            });
        }
        if (found.empty())
            found = free_columns_that([&](size_t c) { return profile(c).holds_dates(); });
        if (found.empty()) return time_by_place();
        if (found.size() == 1) return found[0];
        if (matters)
            ask("several columns could be the time", "one with --time, or pass --time none");
        for (const size_t column : found) std::erase(free_, column);
        return std::nullopt;
    }

    // The fourth of four, or the third of three, unless it shows to be something else.
    std::optional<size_t> time_by_place() {
        if (usable_.size() < 3 || usable_.size() > kMostGuessed) return std::nullopt;
        const size_t last = usable_.back();
        if (!is_flagged(last) && profile(last).holds_ops()) chosen_.weight = last;
        if (could_be_time(last)) {
            const bool resumed =
                options_.earlier_unit && options_.earlier_unit != SGRAPP_TIME_POSITION;
            const bool konect_time = layout_.third_is_weight && last == 3;
            const bool weight = meaning(last) == Meaning::kWeight ||
                                (layout_.third_is_weight && last == 2) ||
                                (!resumed && !konect_time && profile(last).holds_weights());
            if (!weight) return last;
            chosen_.weight = last;
        }
        const size_t third = usable_[2];
        if (third != last && could_be_time(third) && meaning(third) != Meaning::kWeight &&
            profile(third).holds_unix_times()) {
            return third;
        }
        return std::nullopt;
    }

    bool could_be_time(size_t column) const {
        return !is_flagged(column) && meaning(column) != Meaning::kVertex &&
               meaning(column) != Meaning::kRowNumber && profile(column).could_be_times() &&
               !profile(column).holds_ops();
    }

    void guess_ids() {
        if (free_.size() < ids_to_guess()) ask_for_ids("there are too few columns for two ids");
        std::vector<size_t> candidates = free_columns_that([&](size_t c) {
            return c != chosen_.weight &&
                   (meaning(c) != Meaning::kWeight || !profile(c).holds_numbers());
        });
        if (candidates.size() < ids_to_guess()) {
            if (usable_.size() > 2) ask_for_ids("fewer than two columns look like ids");
            candidates = free_;
        }
        const bool has_choice = candidates.size() > ids_to_guess();
        for (size_t at = 0; at < ids_to_guess(); ++at) check_guess(candidates[at], has_choice);
        if (usable_.size() > kMostGuessed && has_choice && !plainly_named(candidates)) {
            ask_for_ids(fmt::format("with {} columns, a guess could be wrong", layout_.width));
        }
        if (!left_) left_ = candidates[0];
        if (!right_) right_ = candidates[left_ == candidates[0] ? 1 : 0];
    }

    // Whether the names of the first candidates, and of no others, say that they are vertices.
    bool plainly_named(const std::vector<size_t> &candidates) const {
        for (size_t at = 0; at < candidates.size(); ++at) {
            if ((meaning(candidates[at]) == Meaning::kVertex) != (at < ids_to_guess()))
                return false;
        }
        return true;
    }

    void check_guess(size_t column, bool has_choice) const {
        const Profile values = profile(column);
        const std::string name = describe_column(layout_, column);
        if (meaning(column) == Meaning::kVertex || layout_.third_is_weight) return;
        if (has_choice && (meaning(column) == Meaning::kRowNumber || values.counts_rows())) {
            ask_for_ids(name + " seems to number the rows");
        }
        const bool time_is_plain =
            chosen_.time &&
            (!options_.time.empty() || meaning(*chosen_.time) == Meaning::kTime ||
             profile(*chosen_.time).holds_unix_times() || profile(*chosen_.time).holds_dates() ||
             profile(*chosen_.time).ascends());
        if (usable_.size() > 2 && !time_is_plain && values.holds_unix_times() && values.ascends()) {
            ask_for_ids(name + " seems to hold times, not ids");
        }
        if (usable_.size() > 2 && column == usable_[0] && values.holds_ops()) {
            ask(name + " seems to say whether to insert or delete",
                "it with --op, or the sides with --left and --right");
        }
    }

    const Layout &layout_;
    const ReaderOptions &options_;
    std::optional<size_t> left_;
    std::optional<size_t> right_;
    Columns chosen_;
    std::vector<size_t> usable_;  // All but the op and any padding.
    std::vector<size_t> free_;    // Those of them that have no role yet.
};

}  // namespace

Columns choose_columns(const Layout &layout, const ReaderOptions &options,
                       const std::optional<Precedent> &precedent) {
    if (layout.width == 1) {
        throw Failure(
            "its rows have one column, and an edge needs two; --separator names what splits them");
    }
    // A column that a flag gives by number is that column in every file.
    const bool numbered = parse_integer<size_t>(options.left) ||
                          parse_integer<size_t>(options.right) ||
                          parse_integer<size_t>(options.time) || parse_integer<size_t>(options.op);
    if (precedent && (!numbered || layout.names == precedent->names)) {
        if (const auto columns = follow(*precedent, layout)) return *columns;
    }
    return ColumnChooser(layout, options).choose();
}

std::string describe_column(const Layout &layout, size_t column) {
    const bool named = column < layout.names.size() && !layout.names[column].empty();
    return fmt::format("column {}{}", column + 1,
                       named ? " " + excerpt(as_utf8(layout.names[column])) : "");
}

}  // namespace sgrapp::cli
