#include "analysis/curveball.hpp"

#include <algorithm>

namespace sgrapp {
namespace {

constexpr uint32_t kNotInHand = UINT32_MAX;

// On most real streams, each round or two takes the count two thirds of the way to its mean. A real
// graph can start a hundred standard deviations away, and a shuffle starts about one away.
constexpr size_t kRoundsAtFirst = 24;
constexpr size_t kRoundsBetween = 6;

// A tiny graph gets more rounds, since they are cheap and it may have few trades that change it.
constexpr size_t kEdgesTradedAnyway = 4096;

}  // namespace

Curveball::Curveball(Adjacency &graph, uint64_t seed)
    : graph_(graph),
      random_(seed),
      hand_(graph.rows() > 0 ? 2 * size_t{graph.row_degrees[0]} + 1 : 0),
      place_in_hand_(graph.columns(), kNotInHand) {}

void Curveball::shuffle() {
    const size_t usual = is_shuffled_ ? kRoundsBetween : kRoundsAtFirst;
    const size_t rounds = std::max(usual, kEdgesTradedAnyway / (graph_.edges + 1));
    for (size_t round = 0; round < rounds; ++round) run_round();
    is_shuffled_ = true;
}

void Curveball::run_round() {
    for (uint32_t row = 0; row + 1 < graph_.rows(); ++row) {
        uint32_t *const columns = graph_.neighbours.data() + graph_.starts[row];
        hand_size_ = graph_.row_degrees[row];
        for (uint32_t place = 0; place < hand_size_; ++place) put(columns[place], place);

        // Each later row is as likely as any other, and so each of their edges is too.
        for (uint32_t brought = 0; brought < hand_size_;) {
            const auto partner =
                static_cast<uint32_t>(row + 1 + random_.up_to(graph_.rows() - row - 2));
            trade_with(partner);
            brought += graph_.row_degrees[partner];
        }
        for (uint32_t place = 0; place < hand_size_; ++place) {
            columns[place] = hand_[place];
            place_in_hand_[hand_[place]] = kNotInHand;
        }
    }
}

void Curveball::trade_with(uint32_t partner) {
    uint32_t *const columns = graph_.neighbours.data() + graph_.starts[partner];
    const uint32_t degree = graph_.row_degrees[partner];

    // The partner keeps the shared columns, at the start of its list. The rest join the hand. Each
    // column is written to both places, and the wrong one is written over.
    uint32_t shared = 0, end = hand_size_;
    for (const uint32_t column : std::span(columns, degree)) {
        const bool is_shared = place_in_hand_[column] != kNotInHand;
        columns[shared] = column;
        hand_[end] = column;
        shared += is_shared;
        end += !is_shared;
    }
    for (uint32_t place = hand_size_; place < end; ++place) place_in_hand_[hand_[place]] = place;

    // The shared columns go to the start of the hand too, where none is drawn.
    for (uint32_t place = 0; place < shared; ++place) {
        put(hand_[place], place_in_hand_[columns[place]]);
        put(columns[place], place);
    }

    // The partner draws as many as it gave. The last of the hand fills each gap.
    for (uint32_t place = shared; place < degree; ++place) {
        --end;
        const auto drawn = static_cast<uint32_t>(shared + random_.up_to(end - shared));
        const uint32_t column = hand_[drawn];
        put(hand_[end], drawn);
        place_in_hand_[column] = kNotInHand;
        columns[place] = column;
    }
}

void Curveball::put(uint32_t column, uint32_t place) {
    hand_[place] = column;
    place_in_hand_[column] = place;
}

}  // namespace sgrapp
