#include "analysis/generator.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "analysis/random.hpp"
#include "runtime/refusal.hpp"

namespace sgrapp {
namespace {

// A vertex stands in the edges once for each of its neighbours, so a uniform end of a uniform edge
// is a vertex chosen in proportion to its degree (Batagelj and Brandes, 2005).
void attach(uint64_t degree, Random &random, std::span<uint64_t> lefts,
            std::span<uint64_t> rights) {
    const size_t edges = lefts.size();
    std::vector<uint32_t> last_chosen_by(std::min(degree, uint64_t{edges}) + edges / degree + 3);
    size_t made = 0;
    for (uint32_t vertex = 2; made < edges; ++vertex) {
        const size_t earlier = made;
        const bool joins_all = vertex - 1 <= degree;
        while (made < edges && made - earlier < std::min<uint64_t>(vertex - 1, degree)) {
            uint64_t older = made - earlier + 1;
            if (!joins_all) {
                const uint64_t end = random.up_to(2 * earlier - 1);
                older = (end % 2 ? rights : lefts)[end / 2];
                if (std::exchange(last_chosen_by[older], vertex) == vertex) continue;
            }
            lefts[made] = vertex;
            rights[made++] = older;
        }
    }
}

void shuffle(Random &random, std::span<uint64_t> lefts, std::span<uint64_t> rights) {
    for (size_t at = lefts.size(); at-- > 1;) {
        const size_t other = random.up_to(at);
        std::swap(lefts[at], lefts[other]);
        std::swap(rights[at], rights[other]);
    }
}

void draw_between(int64_t least, int64_t greatest, Random &random, std::span<int64_t> times) {
    const auto from = static_cast<uint64_t>(least);
    for (int64_t &time : times)
        time = static_cast<int64_t>(from + random.up_to(static_cast<uint64_t>(greatest) - from));
    std::sort(times.begin(), times.end());
}

}  // namespace

// Shuffled edges beside sorted times are what dealing the times out and sorting by them would give.
void generate(const Model &model, std::span<uint64_t> lefts, std::span<uint64_t> rights,
              std::span<int64_t> times) {
    require(model.degree > 0, "the degree must be at least 1");
    require(std::max(times.size(), model.given_times.size()) <= kMostEdges,
            "a generated stream may have at most 2^30 edges", SGRAPP_ERROR_LIMIT);
    if (times.empty()) return;
    require(!model.given_times.empty(), "no time is given");
    std::vector<int64_t> given(model.given_times.begin(), model.given_times.end());
    std::sort(given.begin(), given.end());

    Random random(model.seed);
    attach(model.degree, random, lefts, rights);
    if (model.stamps == SGRAPP_STAMPS_RANDOM) {
        draw_between(given.front(), given.back(), random, times);
    } else {
        for (size_t at = 0; at < times.size(); ++at)
            times[at] = given[uint64_t{at} * given.size() / times.size()];
    }
    shuffle(random, lefts, rights);
}

}  // namespace sgrapp
