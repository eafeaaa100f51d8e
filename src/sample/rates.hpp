#pragma once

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
};

}  // namespace sgrapp
