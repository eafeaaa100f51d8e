// The times between the edges of butterflies, from all of them or from a uniform sample.
//
// A butterfly is two wedges from its vertex of greatest degree to the one across from it (Chiba and
// Nishizeki, 1985), and k wedges between two vertices make C(k, 2). That numbers the butterflies
// without visiting them, so a sample is a rising list of numbers, found in one pass.
#include <algorithm>
#include <utility>

#include "analysis/random.hpp"
#include "analysis/steps_by_rank.hpp"
#include "analysis/studies.hpp"

namespace sgrapp {
namespace {

// One number from each of `count` equal stretches of [0, total), so all have the same chance. When
// `count` is `total`, that is every number once.
class Picks {
public:
    Picks(uint64_t count, uint64_t total, uint64_t seed)
        : count_(count), total_(total), random_(seed) {
        advance();
    }

    bool done() const { return current_ == total_; }
    uint64_t current() const { return current_; }

    void advance() {
        if (drawn_ == count_) {
            current_ = total_;
            return;
        }
        const uint128 scaled = uint128{drawn_} * total_ + random_.up_to(total_ - 1);
        current_ = static_cast<uint64_t>(scaled / count_);
        ++drawn_;
    }

private:
    uint64_t count_;
    uint64_t total_;
    Random random_;
    uint64_t drawn_ = 0;
    uint64_t current_ = 0;
};

using Wedge = std::array<uint32_t, 2>;  // Its two edges.

// Calls visit(a, b) with the two wedges of each picked butterfly. It allocates before the first.
template <class Visit>
void for_each_pick(const History &history, Picks picks, Visit visit) {
    using Step = StepsByRank::Step;
    const StepsByRank graph(history, history.links.size());
    std::vector<uint32_t> tallies(graph.vertices()), ends;
    ends.reserve(graph.vertices());
    std::vector<Wedge> wedges(history.links.size());  // No two of one top share their second edge.

    uint64_t number = 0;  // Of the next butterfly.
    for (uint32_t top = 0; top < graph.vertices() && !picks.done(); ++top) {
        // A counting sort by the far end, which leaves each tally at the end of its wedges.
        graph.for_each_wedge(top, [&](Step, Step second) {
            if (tallies[second.to]++ == 0) ends.push_back(second.to);
        });
        uint32_t place = 0;
        for (const uint32_t end : ends) place += std::exchange(tallies[end], place);
        graph.for_each_wedge(top, [&](Step first, Step second) {
            wedges[tallies[second.to]++] = {first.label, second.label};
        });

        uint32_t from = 0;
        for (const uint32_t end : ends) {
            const uint32_t to = std::exchange(tallies[end], 0);
            const uint64_t after = number + uint64_t{to - from} * (to - from - 1) / 2;
            // The wedge at `later` makes one butterfly with each that comes before it.
            for (uint32_t later = from + 1; picks.current() < after; picks.advance()) {
                while (picks.current() >= number + (later - from)) {
                    number += later - from;
                    ++later;
                }
                visit(wedges[later], wedges[from + (picks.current() - number)]);
            }
            number = after;
            from = to;
        }
        ends.clear();
    }
}

}  // namespace

size_t write_gaps(const History &history, sgrapp_pairs pairs, uint64_t seed,
                  std::span<uint64_t> gaps, Workspace &workspace) {
    require(pairs == SGRAPP_PAIRS_ALL || pairs == SGRAPP_PAIRS_DISJOINT, "the pairs are unknown");
    const uint64_t total = butterflies_among(history.links, workspace, [](Link) { return true; });
    const uint64_t taken = std::min<uint64_t>(total, gaps.size() / static_cast<size_t>(pairs));

    size_t written = 0;
    const auto write = [&](uint32_t one, uint32_t other) {
        const auto [early, late] =
            std::minmax(history.edges.times[one], history.edges.times[other]);
        gaps[written++] = static_cast<uint64_t>(late) - static_cast<uint64_t>(early);
    };
    for_each_pick(history, Picks(taken, total, seed), [&](Wedge a, Wedge b) {
        write(a[0], b[1]);
        write(a[1], b[0]);
        if (pairs == SGRAPP_PAIRS_DISJOINT) return;
        write(a[0], a[1]);
        write(b[0], b[1]);
        write(a[0], b[0]);
        write(a[1], b[1]);
    });
    return written;
}

}  // namespace sgrapp
