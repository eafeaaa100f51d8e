#include "grouping/groups_page.hpp"

#include <fmt/core.h>

#include "notation/text.hpp"

namespace sgrapp::cli {
namespace {

constexpr size_t kMostGroupsOnPage = 20;

double fill_of(const sgrapp_group &group) {
    return static_cast<double>(group.edges) /
           static_cast<double>(group.left_vertices * group.right_vertices);
}

std::string size_in_words(const sgrapp_group &group) {
    return counted(group.left_vertices, "member") + " on " + counted(group.right_vertices, "item");
}

LineChart timeline(const GroupFindings &found, size_t shown) {
    Series records{.name = "records", .colour = 6};
    found.activity.for_each_stretch([&](int64_t start, uint64_t count) {
        records.x.push_back(static_cast<double>(start));
        records.y.push_back(static_cast<double>(count));
    });
    LineChart chart{
        "When the groups acted",
        "Each numbered bar runs from the first edge of that group to its last. The line "
        "is all of the stream's records, in equal stretches of time.",
        time_axis(found.unit),
        {"Records", Scale::kWhole},
        {records},
        "There are no records."};
    for (size_t at = 0; at < shown; ++at) {
        const Group &group = found.groups[at];
        chart.periods.push_back({std::to_string(at + 1), static_cast<double>(group.start),
                                 static_cast<double>(group.end)});
    }
    return chart;
}

Matrix matrix_of(const Group &group, size_t place, sgrapp_time_unit unit) {
    const sgrapp_group &figures = group.figures;
    const auto in_table = [](const Value &value) { return spell(value, Format::kTable); };
    std::string sentence = fmt::format(
        "Score {}. It has {} of its possible edges ({:.0f}%), where the degrees would explain {}. "
        "They came from {} to {}.",
        in_table(Real{figures.score, 1}), grouped(figures.edges), 100 * fill_of(figures),
        in_table(Real{figures.expected_edges, 1}), in_table(Time{group.start, unit}),
        in_table(Time{group.end, unit}));
    Texts members = group.names[SGRAPP_SIDE_LEFT], items = group.names[SGRAPP_SIDE_RIGHT];
    if (members.size() > kMostDrawn || items.size() > kMostDrawn) {
        members.resize(std::min(members.size(), kMostDrawn));
        items.resize(std::min(items.size(), kMostDrawn));
        sentence += fmt::format(" Only the first {} and {} are drawn.",
                                counted(members.size(), "member"), counted(items.size(), "item"));
    }
    return {fmt::format("Group {}: {}", place, size_in_words(figures)), sentence, members, items,
            group.cells};
}

}  // namespace

Page groups_page(const GroupFindings &found, const Texts &input_paths) {
    Page page("Groups that act in lockstep", input_paths);
    const size_t shown = std::min(found.groups.size(), kMostGroupsOnPage);
    page.figure("Groups", Count{found.groups.size()},
                shown < found.groups.size() ? fmt::format("listed; the best {} are drawn", shown)
                                            : "listed, the best first");
    if (shown > 0) {
        const sgrapp_group &best = found.groups[0].figures;
        page.figure("The best score", Real{best.score, 1}, size_in_words(best));
    }
    page.figure(
        "Records", Count{found.records},
        found.spans ? "searched in " + counted(*found.spans, "span") : "searched as a whole");
    page.note(shown > 0
                  ? "A group is a set of left vertices, its members, that have nearly the same "
                    "right vertices, its items, more so than their degrees explain. That shows "
                    "lockstep, and is no verdict on why."
                  : "No group was found.");
    page.add(timeline(found, shown));
    if (shown > 0) page.section("The groups: a row for each member, and a column for each item");
    for (size_t at = 0; at < shown; ++at) page.add(matrix_of(found.groups[at], at + 1, found.unit));
    return page;
}

}  // namespace sgrapp::cli
