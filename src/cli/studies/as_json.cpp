#include "studies/results.hpp"

namespace sgrapp::cli {
namespace {

template <typename Pair, typename Convert>
Json by_side(const Pair &pair, Convert convert) {
    return Json::object({{"left", convert(pair[0])}, {"right", convert(pair[1])}});
}

template <typename Pair>
Json by_side(const Pair &pair) {
    return by_side(pair, [](auto value) { return value; });
}

Json describe(const Histogram &histogram) {
    return Json::object(
        {{"starts", Json::array(histogram.starts)}, {"counts", Json::array(histogram.counts)}});
}

Json describe_degrees(const SideStudy &side) {
    return Json::object({{"degrees", Json::array(side.degrees)},
                         {"vertices", Json::array(side.vertices_of_degree)},
                         {"mean_support", Json::array(side.mean_support)}});
}

Json describe_fit(const PolynomialFit &fit) {
    return Json::object(
        {{"degree", uint64_t{fit.degree}},
         {"rmse", fit.rmse},
         {"r2", fit.r2},
         {"non_decreasing", fit.non_decreasing ? Json(*fit.non_decreasing) : Json()}});
}

Json describe(const Growth &growth) {
    const PolynomialFit *const best = best_fit(growth.fits);
    const PowerLaw &law = growth.power_law;
    return Json::object({
        {"edges", Json::array(growth.edges)},
        {"butterflies", Json::array(growth.butterflies)},
        {"fits", Json::array(growth.fits, describe_fit)},
        {"best_fit", best ? describe_fit(*best) : Json()},
        {"residuals", best ? Json::array(best->residuals) : Json()},
        {"power_law",
         Json::object(
             {{"exponent", law.exponent}, {"coefficient", law.coefficient}, {"r2", law.r2}})},
    });
}

Json describe(const Burstiness &burstiness, const Findings &findings) {
    return Json::object({
        {"basis", burstiness.sampled ? "sampled" : "exact"},
        {"butterflies", burstiness.butterflies},
        {"pairs", findings.settings.pairs == SGRAPP_PAIRS_ALL ? "all" : "disjoint"},
        {"gap_unit", name_of_unit(findings.unit)},
        {"median_gap", burstiness.median},
        {"mean_gap", burstiness.mean},
        {"equal_bins", describe(burstiness.equal_bins)},
        {"doubling_bins", describe(burstiness.doubling_bins)},
    });
}

Json::Members describe_hubs(const Landmark &landmark) {
    return {
        {"hubs", by_side(landmark.hubs.hubs)},
        {"hub_threshold", by_side(landmark.hubs.threshold)},
        {"young_hubs", by_side(landmark.hubs.young_hubs)},
        {"old_hubs", by_side(landmark.hubs.old_hubs)},
        {"hub_shares", Json::object({{"left", Json::array(landmark.side_shares[0])},
                                     {"right", Json::array(landmark.side_shares[1])},
                                     {"all", Json::array(landmark.shares)}})},
        {"alpha", landmark.alpha},
        {"mape", landmark.mape},
    };
}

Json::Members joined(Json::Members members, const Json::Members &more) {
    members.insert(members.end(), more.begin(), more.end());
    return members;
}

Json describe_landmark(const Landmark &landmark) {
    return Json::object(joined({{"records", landmark.records}, {"edges", landmark.edges}},
                               describe_hubs(landmark)));
}

// The short members come first, for whoever reads the line as it is.
Json::Members describe(const Study &study, const Findings &findings) {
    const auto time = [&](uint64_t offset) {
        return study.records ? Json(Time{study.time_at(offset), findings.unit}) : Json();
    };
    const Json::Members figures{
        {"records", study.records},
        {"left_vertices", study.side[0].vertices},
        {"right_vertices", study.side[1].vertices},
        {"edges", study.edges},
        {"timestamps", study.timestamps},
        {"start", time(0)},
        {"end", time(study.duration)},
        {"butterflies", study.butterflies},
        {"mean_degree", by_side(study.side, std::mem_fn(&SideStudy::mean_degree))},
        {"correlation", by_side(study.side, std::mem_fn(&SideStudy::correlation))},
    };
    const Json::Members details{
        {"window", study.window},
        {"undefined", Json::array(undefined_in(study))},
        {"burstiness", describe(study.burstiness, findings)},
        {"landmarks", Json::array(study.landmarks, describe_landmark)},
        {"records_over_time", Json::object({{"starts", Json::array(study.activity.starts, time)},
                                            {"counts", Json::array(study.activity.counts)}})},
        {"degree_distribution", by_side(study.side, describe_degrees)},
        {"densification", describe(study.growth)},
        {"hub_connections",
         by_side(study.side,
                 [](const SideStudy &side) { return Json::array(side.hub_connections); })},
    };
    return joined(joined(figures, describe_hubs(study.end())), details);
}

}  // namespace

Json as_json(const Findings &findings) {
    const auto of_stream = [&](size_t at) { return describe(findings.studies[at], findings); };
    const Json null_model = findings.studies.size() == 1
                                ? Json()
                                : Json::object({{"degree", findings.null_degree},
                                                {"real_stamps", Json::object(of_stream(1))},
                                                {"random_stamps", Json::object(of_stream(2))}});
    // As text, since JSON's readers round a large number, and then it is another seed.
    const std::string seed = std::to_string(findings.settings.seed);
    Json::Members members = joined(of_stream(0), {{"seed", seed}});
    if (findings.chance) {
        const sgrapp_chance &chance = findings.chance->figures;
        members = joined(members,
                         {{"chance_mean", chance.mean}, {"chance_sd", chance.sd}, {"z", chance.z}});
    }
    return Json::object(joined(members, {{"null_model", null_model}}));
}

}  // namespace sgrapp::cli
