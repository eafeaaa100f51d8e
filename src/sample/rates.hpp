#pragma once

#include "codec/edge.hpp"

namespace sgrapp {

// The chances that a sample lets a left vertex, a right vertex and an edge pass: a, b and c in
// docs/methods.md. It keeps an edge if the edge and both of its ends pass.
struct Rates {
    double left = 1;
    double right = 1;
    double edge = 1;

    double chance_of_edge() const { return left * right * edge; }

    // A butterfly has two vertices of each side, and four edges.
    double chance_of_butterfly() const {
        return left * left * right * right * edge * edge * edge * edge;
    }

    // An unbiased estimate for a vertex of the sample, which is known to have passed itself.
    double support_in_stream(Side side, uint64_t in_sample) const {
        if (in_sample == 0) return 0;  // The chances may have been rounded to 0.
        const double own_chance = side == kLeft ? left : right;
        return static_cast<double>(in_sample) * own_chance / chance_of_butterfly();
    }
};

}  // namespace sgrapp
