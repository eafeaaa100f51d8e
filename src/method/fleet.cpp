// The paper's baselines (Sanei-Mehri, Zhang, Sariyüce and Tirthapura, "FLEET: Butterfly Estimation
// from a Bipartite Graph Stream", 2019). An edge enters a reservoir with probability p. When the
// reservoir is full, each edge stays with probability gamma, and p falls by that factor.
// They assume that no edge comes twice.
#include <cmath>
#include <optional>

#include "count/live_count.hpp"
#include "method/method.hpp"

namespace sgrapp {
namespace {

bool coin(uint64_t random, double probability) {
    return static_cast<double>(random >> 11) * 0x1p-53 < probability;
}

// With a tiny gamma the chance can round to 0, and then nothing is kept.
double scaled(uint64_t kept, double chance) {
    return kept == 0 ? 0 : static_cast<double>(kept) / chance;
}

class Fleet final : public Method {
public:
    Fleet(const Settings &settings, Workspace &workspace)
        : settings_(settings), workspace_(workspace), reservoir_(workspace) {}

    void add(const Records &records, size_t &taken) override {
        for (; taken < records.size; ++taken) arrive(records.edge(taken));
    }

    Estimate query() override {
        if (state_.thinnings == 0)
            return Estimate::exactly(reservoir_.butterflies(), reservoir_.edges());
        return {.value = state_.estimate, .edges = scaled(kept_edges(), state_.p)};
    }

    Rates rates() const override { return {.edge = state_.p}; }
    size_t kept_edges() const override { return reservoir_.edges(); }
    size_t bytes() const override { return sizeof *this + reservoir_.bytes(); }

    void save(Packer &packer) const override {
        packer.fields(state_.p, state_.estimate, state_.arrivals, state_.thinnings);
        reservoir_.save(packer);
    }

    void load(Unpacker &unpacker) override {
        unpacker.fields(state_.p, state_.estimate, state_.arrivals, state_.thinnings);
        if (std::isnan(state_.estimate)) state_.estimate = 0;  // Release 1.0 could save 0 / 0.
        reservoir_.load(unpacker, settings_.max_edges);
    }

private:
    struct State {
        double p = 1;
        double estimate = 0;  // Unused until the first thinning: the reservoir has the truth.
        uint64_t arrivals = 0;
        uint64_t thinnings = 0;
    };

    // Works on copies, so that running out of memory changes nothing.
    void arrive(Edge edge) {
        State state = state_;
        if (reservoir_.edges() < settings_.max_edges || reservoir_.contains(edge)) {
            offer(edge, reservoir_, state);
        } else {
            if (state.thinnings == 0)
                state.estimate = static_cast<double>(reservoir_.butterflies());
            LiveCount thinner = thinned(reservoir_, state);
            while (thinner.edges() == settings_.max_edges) thinner = thinned(thinner, state);
            if (settings_.method == SGRAPP_METHOD_FLEET1)
                state.estimate = scaled(thinner.butterflies(), std::pow(state.p, 4));
            offer(edge, thinner, state);
            reservoir_ = std::move(thinner);
        }
        state_ = state;
    }

    void offer(Edge edge, LiveCount &reservoir, State &state) const {
        const bool enters = coin(mix(mix(settings_.seed) + ++state.arrivals * kGolden), state.p);
        if (state.thinnings == 0) {
            reservoir.insert(edge);
            return;
        }
        const bool counts_all = settings_.method == SGRAPP_METHOD_FLEET3;
        if (!(enters || counts_all) || reservoir.contains(edge)) return;
        const uint64_t closed = reservoir.closed_by(edge);
        const double p3 = state.p * state.p * state.p;
        state.estimate += scaled(closed, counts_all ? p3 : p3 * state.p);
        if (enters) reservoir.insert_counted(edge, closed);
    }

    // Each edge's coin is its hash for this round, so it does not follow the reservoir's order.
    LiveCount thinned(const LiveCount &reservoir, State &state) const {
        const EdgeHash hash(mix(mix(settings_.seed) + ++state.thinnings));
        state.p *= settings_.gamma;
        LiveCount thinner(workspace_);
        reservoir.for_each_edge([&](Edge edge) {
            if (coin(hash(edge), settings_.gamma)) thinner.insert(edge);
        });
        return thinner;
    }

    Settings settings_;
    Workspace &workspace_;
    LiveCount reservoir_;
    State state_;
};

}  // namespace

std::unique_ptr<Method> make_fleet(const Settings &settings, Workspace &workspace) {
    return std::make_unique<Fleet>(settings, workspace);
}

}  // namespace sgrapp
