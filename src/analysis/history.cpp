#include "analysis/history.hpp"

#include <algorithm>

#include "graph/index_table.hpp"
#include "runtime/refusal.hpp"

namespace sgrapp {
namespace {

// The index of `key`, which arrives with this record if it is new.
uint32_t meet(IndexTable<uint64_t> &table, Arrivals &arrivals, uint64_t key, uint32_t place,
              int64_t time) {
    if (const uint32_t index = table.find(key); index != kAbsent) return index;
    arrivals.places.push_back(place);
    arrivals.times.push_back(time);
    table.reserve();
    return table.add(key);
}

}  // namespace

size_t Arrivals::within(uint64_t records) const {
    return static_cast<size_t>(std::lower_bound(places.begin(), places.end(), records) -
                               places.begin());
}

History::History(const Records &stream) : records(stream.size) {
    require(records <= kMostEdges, "an analysis may have at most 2^30 records", SGRAPP_ERROR_LIMIT);
    std::array<IndexTable<uint64_t>, 2> ids;
    IndexTable<uint64_t> pairs, times;
    for (uint32_t place = 0; place < records; ++place) {
        const int64_t time = stream.times[place];
        Link link{};
        for (const Side side : {kLeft, kRight})
            link[side] = meet(ids[side], vertices[side], stream.edge(place)[side], place, time);
        const uint64_t pair = uint64_t{link[kLeft]} << 32 | link[kRight];
        if (meet(pairs, edges, pair, place, time) == links.size()) links.push_back(link);
        meet(times, timestamps, static_cast<uint64_t>(time), place, time);
    }
}

}  // namespace sgrapp
