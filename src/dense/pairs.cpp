// Each vertex, from the busiest down, is paired with the vertices before it. The pairs so far set a
// bar, and the bar says how many neighbours the next vertex must share to be of any interest. That
// number soon exceeds most degrees, so most vertices are never looked at.
//
// A later pair loses a tie. So a million pairs that are all alike cost no more than the first few.
#include "dense/pairs.hpp"

#include <algorithm>
#include <cmath>
#include <mutex>
#include <optional>
#include <tuple>

#include "count/triangle.hpp"
#include "dense/overlaps.hpp"
#include "runtime/bisect.hpp"
#include "runtime/parallel.hpp"

namespace sgrapp {
namespace {

// A worker reports to the others after this many vertices, or once it has this many pairs.
constexpr uint32_t kRowsPerTask = 64;
constexpr size_t kPairsPerReport = 256;

// One division of whole numbers, so that equal ratios give equal scores. A cosine is squared.
double score_of(sgrapp_rank rank, double shared, double degree, double other_degree) {
    if (rank == SGRAPP_RANK_JACCARD) return shared / (degree + other_degree - shared);
    if (rank == SGRAPP_RANK_COSINE) return shared * shared / (degree * other_degree);
    return shared;
}

struct Contender {
    double score;
    uint32_t shared;
    uint32_t row;
    uint32_t earlier;

    bool beats(const Contender &other) const {
        return std::tie(other.score, other.shared, row, earlier) <
               std::tie(score, shared, other.row, other.earlier);
    }
};

// What a pair must beat to be of interest; nothing while every pair is.
using Bar = std::optional<Contender>;

// Keeps the best pairs. It is pruned only when it has twice as many as are wanted.
class BestPairs {
public:
    explicit BestPairs(size_t wanted) : wanted_(wanted) {}

    Bar bar() const { return bar_; }

    void add(const Contender &pair) {
        if (bar_ && !pair.beats(*bar_)) return;
        pairs_.push_back(pair);
        if (pairs_.size() == 2 * wanted_) prune();
    }

    std::vector<Contender> sorted() && {
        if (pairs_.size() > wanted_) prune();
        std::sort(pairs_.begin(), pairs_.end(), is_better);
        return std::move(pairs_);
    }

private:
    static constexpr auto is_better = [](const Contender &a, const Contender &b) {
        return a.beats(b);
    };

    void prune() {
        const auto last = pairs_.begin() + static_cast<ptrdiff_t>(wanted_ - 1);
        std::nth_element(pairs_.begin(), last, pairs_.end(), is_better);
        bar_ = *last;
        pairs_.resize(wanted_);
    }

    size_t wanted_;
    std::vector<Contender> pairs_;
    Bar bar_;
};

// Counts pairs by what they share, to find the least min_shared that leaves few enough of them.
class PairCensus {
public:
    PairCensus(uint32_t min_shared, uint32_t greatest_degree, size_t most)
        : least_(min_shared), most_(most), by_shared_(size_t{greatest_degree} + 1, 0) {}

    uint32_t least() const { return least_; }
    size_t pairs() const { return pairs_; }

    // No pair can win a tie with this one, whose rows come first.
    Bar bar() const { return Contender{least_ - 1.0, least_ - 1, 0, 0}; }

    void add(const Contender &pair) {
        if (pair.shared < least_) return;
        ++by_shared_[pair.shared];
        ++pairs_;
        while (pairs_ > most_) pairs_ -= by_shared_[least_++];
    }

private:
    uint32_t least_;
    size_t most_;
    size_t pairs_ = 0;  // That share at least least_.
    std::vector<size_t> by_shared_;
};

class PairSearch {
public:
    PairSearch(const Lists &rows, Lists columns, uint32_t min_shared, const Workspace &workspace,
               Progress &progress)
        : rows_(rows),
          overlaps_(rows, std::move(columns), workspace.kernel),
          min_shared_(min_shared),
          rows_of_interest_(first_with_at_most(rows, min_shared - 1)),
          workers_(workers_for(rows.edges(), workspace.threads)),
          progress_(progress) {}

    // No more pairs than this can share enough.
    uint64_t most_possible() const { return pairs_of(rows_of_interest_); }

    // Gives `keeper` every pair that beats its bar, and perhaps some that no longer do.
    template <class Keeper>
    void run(sgrapp_rank rank, Keeper &keeper) {
        std::vector<Overlaps::Finder> finders(workers_, Overlaps::Finder(overlaps_));
        std::mutex lock;
        const size_t tasks = (rows_of_interest_ + kRowsPerTask - 1) / kRowsPerTask;
        for_each_task(workers_, tasks, [&](size_t task, uint32_t worker) {
            std::vector<Contender> found;
            const auto report = [&] {
                const std::lock_guard guard(lock);
                for (const Contender &pair : found) keeper.add(pair);
                found.clear();
                return keeper.bar();
            };
            const auto first = static_cast<uint32_t>(task * kRowsPerTask);
            const uint32_t last = std::min(first + kRowsPerTask, rows_of_interest_);
            Bar bar = report();
            for (uint32_t row = first; row < last; ++row) {
                pair_with_earlier(row, rank, bar, finders[worker], found);
                if (found.size() >= kPairsPerReport) bar = report();
            }
            report();
            progress_.set(last, rows_of_interest_);
        });
    }

private:
    void pair_with_earlier(uint32_t row, sgrapp_rank rank, const Bar &bar, Overlaps::Finder &finder,
                           std::vector<Contender> &found) const {
        const uint32_t degree = rows_.degree(row);
        uint32_t least = min_shared_, first = 0;
        if (bar) {
            // No earlier row has a lesser degree, so at best the other has this one's.
            least = first_passing(min_shared_, degree + 1, [&](uint32_t shared) {
                return Contender{score_of(rank, shared, degree, degree), shared, row, 0}.beats(
                    *bar);
            });
            if (least > degree) return;
            // A ratio also rules out the rows that are much busier than this one.
            first = first_passing(0, row, [&](uint32_t other) {
                return score_of(rank, degree, degree, rows_.degree(other)) >= bar->score;
            });
        }
        for (const auto [other, shared] : finder.find(row, {first, row}, least)) {
            const Contender pair{score_of(rank, shared, degree, rows_.degree(other)), shared, row,
                                 other};
            if (!bar || pair.beats(*bar)) found.push_back(pair);
        }
    }

    const Lists &rows_;
    Overlaps overlaps_;
    uint32_t min_shared_;
    uint32_t rows_of_interest_;  // Those with at least min_shared_ neighbours.
    uint32_t workers_;
    Progress &progress_;
};

}  // namespace

double Pair::jaccard() const {
    return score_of(SGRAPP_RANK_JACCARD, shared, degrees[0], degrees[1]);
}

double Pair::cosine() const {
    return std::sqrt(score_of(SGRAPP_RANK_COSINE, shared, degrees[0], degrees[1]));
}

std::vector<Pair> find_pairs(OrderedGraph graph, const PairQuery &query, const Workspace &workspace,
                             Progress &progress) {
    const Lists &rows = graph.lists[query.side];
    if (query.top == 0 || rows.size() < 2 || query.min_shared > rows.degree(1)) return {};
    const auto min_shared = static_cast<uint32_t>(query.min_shared);
    PairSearch search(rows, std::move(graph.lists[opposite(query.side)]), min_shared, workspace,
                      progress);

    // An answer that may be too large is first counted, which takes no room.
    size_t wanted = std::min<uint64_t>(query.top, search.most_possible());
    if (wanted > query.most_pairs) {
        PairCensus census(min_shared, rows.degree(0), query.most_pairs);
        search.run(SGRAPP_RANK_SHARED, census);
        if (census.least() > min_shared) throw TooManyPairs{census.least()};
        wanted = census.pairs();
        if (wanted == 0) return {};
    }
    BestPairs best(wanted);
    search.run(query.rank, best);

    const std::vector<Contender> winners = std::move(best).sorted();
    const std::vector<uint64_t> &ids = graph.ids[query.side];
    std::vector<Pair> pairs;
    pairs.reserve(winners.size());
    for (const Contender &pair : winners) {
        const auto [first, second] = std::minmax(ids[pair.row], ids[pair.earlier]);
        pairs.push_back(
            {first, second, pair.shared, {rows.degree(pair.row), rows.degree(pair.earlier)}});
    }
    return pairs;
}

}  // namespace sgrapp
