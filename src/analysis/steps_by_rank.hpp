// A graph laid out so that each butterfly is met once: as two wedges from its vertex of greatest
// degree, the top, to the vertex across from it (Chiba and Nishizeki, 1985).
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "analysis/history.hpp"

namespace sgrapp {

// Both sides' vertices as ranks by rising degree, each with its edges by rising rank.
class StepsByRank {
public:
    struct Step {
        uint32_t to;
        uint32_t label;  // Of the edge. At first it is the edge's place in the history.
    };

    // Takes the first `edges` of the history.
    StepsByRank(const History &history, size_t edges);

    uint32_t vertices() const { return static_cast<uint32_t>(starts_.size() - 1); }

    // Replaces each label by labels[label].
    void relabel(std::span<const uint32_t> labels) {
        for (Step &step : steps_) step.label = labels[step.label];
    }

    // Calls visit(first, second) with the steps of each wedge that stays below `top`.
    template <class Visit>
    void for_each_wedge(uint32_t top, Visit visit) const {
        for (const Step first : steps(top)) {
            if (first.to > top) break;
            // `top` is in the list, and ends the loop.
            for (const Step *second = steps(first.to).data(); second->to < top; ++second)
                visit(first, *second);
        }
    }

private:
    std::span<const Step> steps(uint32_t rank) const {
        return {steps_.data() + starts_[rank], steps_.data() + starts_[rank + 1]};
    }

    std::vector<uint32_t> starts_;
    std::vector<Step> steps_;
};

}  // namespace sgrapp
