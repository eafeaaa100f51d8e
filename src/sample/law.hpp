// The paper's densification law, that butterflies grow as a power of the edges, with its constants
// measured on the way. It gives a window's estimate between recounts of a sample, and says when a
// recount is due.
#pragma once

#include <array>
#include <cstdint>

#include "codec/packing.hpp"
#include "sample/interval.hpp"

namespace sgrapp {

class Law {
public:
    // How things stand at the end of a window.
    struct Window {
        uint64_t kept_edges;
        double rate;
        uint64_t butterflies;  // Inside the window, or SGRAPP_UNKNOWN.
    };

    // Kept edges have been added or removed.
    void note_changes(uint64_t changes) {
        since_anchor_ += changes;
        since_point_ += changes;
    }

    // The sample is not the one that was last counted, whatever its changes say.
    void drop_anchor() { is_anchored_ = false; }

    // Learns from a window whose count is exact, so that the law is known when sampling starts.
    void observe(const Estimate &exact);

    // recount(clumping) is count_sample() of the sample. If it throws, nothing has changed.
    template <class Recount>
    Estimate report(const Window &window, Recount recount) {
        if (!is_due(window)) return extrapolate(window);
        if (can_reuse_clumping()) {
            const SampleCount count = recount(clumping_);
            if (is_as_expected(count, window.rate)) return after_recount(window, count, true);
        }
        return after_recount(window, recount(std::nullopt), false);
    }

    void save(Packer &packer) const;
    void load(Unpacker &unpacker);

private:
    static constexpr size_t kHistory = 4;

    // A recount, in logarithms, with the miss of the extrapolation that led up to it.
    struct Point {
        double edges = 0;
        double butterflies = 0;
        double miss = 0;
    };

    template <class Self, class Archive>
    static void list_fields(Self &self, Archive &archive);

    bool is_due(const Window &window) const;
    bool can_reuse_clumping() const;
    bool is_as_expected(const SampleCount &count, double rate) const;
    Estimate after_recount(const Window &window, const SampleCount &count, bool reused_clumping);
    Estimate extrapolate(const Window &window);
    void learn(const Estimate &counted, uint64_t kept_edges, double rate);

    double exponent() const;
    double growth(double edges) const;
    double doubt(uint64_t kept_edges) const;

    bool is_anchored_ = false;
    Estimate anchor_;  // The last recount.
    uint64_t since_anchor_ = 0;
    double inside_since_anchor_ = 0;
    double clumping_ = 0;
    uint64_t clumping_reuses_ = 0;

    std::array<Point, kHistory> points_;  // The latest first.
    uint64_t point_count_ = 0;
    uint64_t since_point_ = 0;
};

}  // namespace sgrapp
