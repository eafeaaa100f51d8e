// The best groups of all the spans so far. Spans overlap, so one group is found many times, each
// time a little differently. Two finds are the same group if they share over half of the members
// and over half of the items of whichever has fewer, and only the better is kept.
#pragma once

#include <map>
#include <unordered_map>

#include "grouping/group.hpp"

namespace sgrapp::cli {

class BestGroups {
public:
    explicit BestGroups(size_t top);

    // How many are held. One group may replace several, so that is more than the top.
    size_t room() const { return room_; }

    // Whether add() would keep it.
    bool wants(const Group &group) const;

    void add(Group group);

    // The best first.
    std::vector<Group> top() &&;

private:
    using Place = std::multimap<double, Group, std::greater<>>::iterator;

    std::vector<Place> same_as(const Group &group) const;
    void remove(Place place);

    size_t top_;
    size_t room_;
    std::multimap<double, Group, std::greater<>> by_score_;
    std::unordered_multimap<uint64_t, Place> by_member_;
};

}  // namespace sgrapp::cli
