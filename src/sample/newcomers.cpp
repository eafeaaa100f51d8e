#include "sample/newcomers.hpp"

#include <algorithm>
#include <cmath>

namespace sgrapp {
namespace {

// So many butterflies in the second sample give their number to within about a quarter.
constexpr double kEnoughButterflies = 64;

// After this many, no edge passes.
constexpr uint64_t kMostHalvings = 64;

// Each halving of the edges leaves a sixteenth of the butterflies.
double scaled_by_halvings(double butterflies, uint64_t halvings) {
    return std::ldexp(butterflies, 4 * static_cast<int>(halvings));
}

}  // namespace

Newcomers::Newcomers(size_t most, double noticeable) : most_(most) {
    edges_.reserve(most);
    while (scaled_by_halvings(kEnoughButterflies, halvings_ + 1) <= noticeable) ++halvings_;
}

bool Newcomers::passes(Edge edge) const {
    constexpr EdgeHash hash(0x452821e638d01377, 0xbe5466cf34e90c6c);  // Digits of pi.
    return halvings_ < kMostHalvings && hash(edge) <= UINT64_MAX >> halvings_;
}

void Newcomers::add(Edge edge) noexcept {
    if (!passes(edge)) return;
    edges_.push_back(edge);
    while (edges_.size() == most_) {
        ++halvings_;
        std::erase_if(edges_, [&](Edge kept) { return !passes(kept); });
        drop_graph();
    }
}

double Newcomers::butterflies(Workspace &workspace) {
    if (edges_.size() < 4) return 0;
    if (!graph_) graph_.emplace(workspace);
    for (; in_graph_ < edges_.size(); ++in_graph_) graph_->insert(edges_[in_graph_]);
    return scaled_by_halvings(static_cast<double>(graph_->butterflies()), halvings_);
}

void Newcomers::drop_graph() noexcept {
    graph_.reset();
    in_graph_ = 0;
}

// The edges are in their order of arrival, and may repeat, so they are not an edge set.
void Newcomers::save(Packer &packer) const {
    packer.number(halvings_);
    packer.number(edges_.size());
    for (const Edge edge : edges_) packer.fields(edge.left, edge.right);
}

void Newcomers::load(Unpacker &unpacker, size_t most) {
    most_ = most;
    edges_.reserve(most);
    unpacker.choice(halvings_, kMostHalvings);
    edges_.resize(unpacker.length(most - 1, 2));
    for (Edge &edge : edges_) unpacker.fields(edge.left, edge.right);
}

}  // namespace sgrapp
