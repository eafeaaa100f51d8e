#include "grouping/best_groups.hpp"

#include <algorithm>

namespace sgrapp::cli {
namespace {

bool share_over_half(const std::vector<uint64_t> &some, const std::vector<uint64_t> &others) {
    const auto &fewer = some.size() < others.size() ? some : others;
    const auto &more = some.size() < others.size() ? others : some;
    size_t shared = 0;
    for (const uint64_t id : fewer) shared += std::binary_search(more.begin(), more.end(), id);
    return 2 * shared > fewer.size();
}

}  // namespace

BestGroups::BestGroups(size_t top) : top_(top), room_(2 * std::min(top, SIZE_MAX / 4) + 8) {}

std::vector<BestGroups::Place> BestGroups::same_as(const Group &group) const {
    std::unordered_map<const Group *, Place> with_a_member;
    for (const uint64_t member : group.ids[SGRAPP_SIDE_LEFT]) {
        const auto [first, last] = by_member_.equal_range(member);
        for (auto entry = first; entry != last; ++entry)
            with_a_member.emplace(&entry->second->second, entry->second);
    }
    std::vector<Place> same;
    for (const auto &[other, place] : with_a_member) {
        if (share_over_half(group.ids[SGRAPP_SIDE_LEFT], other->ids[SGRAPP_SIDE_LEFT]) &&
            share_over_half(group.ids[SGRAPP_SIDE_RIGHT], other->ids[SGRAPP_SIDE_RIGHT]))
            same.push_back(place);
    }
    return same;
}

bool BestGroups::wants(const Group &group) const {
    const double score = group.figures.score;
    if (by_score_.size() == room_ && score <= by_score_.rbegin()->first) return false;
    return std::ranges::all_of(same_as(group), [&](Place place) { return place->first < score; });
}

void BestGroups::add(Group group) {
    if (!wants(group)) return;
    for (const Place place : same_as(group)) remove(place);
    if (by_score_.size() == room_) remove(std::prev(by_score_.end()));
    const double score = group.figures.score;
    const auto place = by_score_.emplace(score, std::move(group));
    for (const uint64_t member : place->second.ids[SGRAPP_SIDE_LEFT])
        by_member_.emplace(member, place);
}

void BestGroups::remove(Place place) {
    for (const uint64_t member : place->second.ids[SGRAPP_SIDE_LEFT]) {
        const auto [first, last] = by_member_.equal_range(member);
        by_member_.erase(
            std::find_if(first, last, [&](const auto &entry) { return entry.second == place; }));
    }
    by_score_.erase(place);
}

std::vector<Group> BestGroups::top() && {
    std::vector<Group> groups;
    for (auto &[score, group] : by_score_)
        if (groups.size() < top_) groups.push_back(std::move(group));
    return groups;
}

}  // namespace sgrapp::cli
