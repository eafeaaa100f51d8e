#include <fmt/core.h>

#include "notation/text.hpp"
#include "studies/charts.hpp"

namespace sgrapp::cli {
namespace {

std::vector<Series> over_landmarks(const Findings &findings,
                                   const std::function<double(const Landmark &)> &value) {
    return each_stream(findings, Mark::kLineAndPoints, [&](const Study &study) {
        Points points;
        for (const Landmark &landmark : study.landmarks) {
            points.first.push_back(static_cast<double>(landmark.edges));
            points.second.push_back(value(landmark));
        }
        return points;
    });
}

void add_hub_shares(Page &page, const Findings &findings) {
    const auto in_all = each_stream(findings, Mark::kLine, [](const Study &study) {
        return Points{{}, {study.end().shares.begin(), study.end().shares.end()}};
    });
    const auto by_side = each_stream(findings, Mark::kLine, [](const Study &study) {
        const auto &[left, right] = study.end().side_shares;
        return Points{{}, {left[0], left[1], left[2], right[0], right[1], right[2]}};
    });
    page.section("Hubs");
    page.add(BarChart{"Hubs in a butterfly",
                      "A hub's degree is above the mean of its side's distinct degrees. Weight at "
                      "the right means that hubs make the butterflies.",
                      "Hubs among the four vertices",
                      {"Share of butterflies"},
                      {"0", "1", "2", "3", "4"},
                      in_all,
                      kNoButterfly});
    page.add(BarChart{"Hubs on each side",
                      "The same for each side's two vertices. Each side's shares add up to 1.",
                      "Hubs among a side's two vertices",
                      {"Share of butterflies"},
                      {"0 left", "1 left", "2 left", "0 right", "1 right", "2 right"},
                      by_side,
                      kNoButterfly});
}

LineChart support_chart(const Findings &findings, sgrapp_side side) {
    const Real r{findings.studies[0].side[side].correlation, 2};
    return {fmt::format("Degree and support, {} side", kSideNames[side]),
            "The mean butterflies of the vertices of each degree. In this stream the two correlate "
            "at r = " +
                (std::isnan(r.value) ? "undefined" : spell(r, Format::kTable)) + ".",
            {"Degree", Scale::kLog},
            {"Butterflies of a vertex", Scale::kLog},
            each_stream(
                findings, Mark::kPoints,
                [=](const Study &study) {
                    return Points{reals(study.side[side].degrees), study.side[side].mean_support};
                }),
            kNoButterfly};
}

LineChart connections_chart(const Findings &findings, sgrapp_side side) {
    return {
        fmt::format("Normalized hub connections, {} side", kSideNames[side]),
        "The share of all edges that the mean hub holds. Where it flattens, the hubs have settled.",
        {"Edges", Scale::kWhole},
        {"Mean hub degree / edges", Scale::kLog},
        each_stream(findings, Mark::kLine,
                    [=](const Study &study) {
                        return Points{reals(study.growth.edges), study.side[side].hub_connections};
                    }),
        "Undefined: there is never a hub."};
}

LineChart age_chart(const Findings &findings, sgrapp_side side, bool young) {
    return {fmt::format("{} hubs, {} side", young ? "Young" : "Old", kSideNames[side]),
            fmt::format("At each landmark, the hubs that arrived in the {} quarter of the distinct "
                        "timestamps so far.",
                        young ? "last" : "first"),
            {"Edges", Scale::kWhole},
            {"Hubs", Scale::kWhole},
            over_landmarks(findings,
                           [=](const Landmark &landmark) {
                               const uint64_t hubs = (young ? landmark.hubs.young_hubs
                                                            : landmark.hubs.old_hubs)[side];
                               return hubs == SGRAPP_UNKNOWN ? NAN : static_cast<double>(hubs);
                           }),
            "Undefined: there are fewer than four distinct timestamps."};
}

void add_alpha(Page &page, const Findings &findings) {
    page.section("Alpha from hubs");
    page.add(LineChart{"Alpha over time",
                       "At each landmark, the share of butterflies with a left hub plus the share "
                       "with a right hub: the paper's guess at the exponent of sgrapp.",
                       {"Edges", Scale::kWhole},
                       {"Alpha"},
                       over_landmarks(findings, &Landmark::alpha),
                       kNoButterfly});
    page.add(LineChart{"The error that each alpha gives",
                       fmt::format("The MAPE of sgrapp over the whole stream with that landmark's "
                                   "alpha, here in windows of {}. Lower is better; 0.1 is 10%.",
                                   counted(findings.studies[0].window, "timestamp")),
                       {"Edges", Scale::kWhole},
                       {"MAPE", Scale::kLog},
                       over_landmarks(findings, &Landmark::mape),
                       "Nothing to draw: the MAPE is undefined, or 0."});
}

}  // namespace

void add_hubs(Page &page, const Findings &findings) {
    add_hub_shares(page, findings);
    for (const auto chart : {support_chart, connections_chart}) {
        for (const sgrapp_side side : kSides) page.add(chart(findings, side));
    }
    for (const bool young : {true, false}) {
        for (const sgrapp_side side : kSides) page.add(age_chart(findings, side, young));
    }
    add_alpha(page, findings);
}

}  // namespace sgrapp::cli
