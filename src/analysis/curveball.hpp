// Shuffles a graph so that every vertex keeps its degree.
//
// In a Curveball trade two rows keep the columns that they share, and deal out the rest anew
// (Strona, Nappo, Boccacci, Fattorini and San-Miguel-Ayanz, 2014). A trade is as likely as the one
// that undoes it, and the choice of rows looks only at degrees, which never change. So in the long
// run every graph with these degrees is equally likely.
//
// Rows that are paired at random would leave a hub almost as it was, since it would mostly meet
// rows with little to give. So in one round here, each row trades with lighter ones until they have
// brought as many edges as it has. A trade takes time in the lighter row's degree alone.
#pragma once

#include <cstdint>
#include <vector>

#include "analysis/random.hpp"
#include "graph/adjacency.hpp"

namespace sgrapp {

class Curveball {
public:
    // The rows of `graph` fall in degree. It must outlive this.
    Curveball(Adjacency &graph, uint64_t seed);

    // Trades until the graph no longer shows what it was before the call.
    void shuffle();

private:
    void run_round();
    void trade_with(uint32_t partner);
    void put(uint32_t column, uint32_t place);

    Adjacency &graph_;
    Random random_;
    bool is_shuffled_ = false;

    // The columns of the row whose turn it is, with room for a partner's after them.
    std::vector<uint32_t> hand_;
    uint32_t hand_size_ = 0;
    std::vector<uint32_t> place_in_hand_;  // By column.
};

}  // namespace sgrapp
