// What a counter should do, written as plainly as docs/methods.md says it.
#pragma once

#include <sgrapp.h>

#include <deque>
#include <optional>

#include "runtime/settings.hpp"
#include "streams.hpp"

namespace sgrapp::test {

class Model {
public:
    // What can be said of an answer without following the library's own arithmetic.
    struct Answer {
        std::optional<double> value;
        bool is_exact = false;
    };

    struct Report {
        sgrapp_report window;  // All but the estimate's fields.
        Answer answer;
    };

    explicit Model(const Settings &chosen) : settings(chosen), alpha_(chosen.alpha) {}

    void push(const Record &record);
    void close();
    void advance(int64_t time);
    void merge(const Model &other);
    void keep_shard(Shard shard);

    Answer query() const;
    uint64_t true_count() const { return plain_count(edges_in_span()); }

    Settings settings;
    uint64_t records = 0;
    uint64_t late = 0;
    uint64_t dropped_reports = 0;
    std::deque<Report> reports;

private:
    using Rank = std::pair<uint64_t, uint64_t>;

    int64_t boundary_at_or_after(int64_t time) const;
    EdgeSet edges_in_span() const;
    void take(const Record &record);
    void trim_sample();
    void report(bool partial);
    void clear_window();
    void apply_formula(const sgrapp_report &window);

    std::map<Edge, int64_t> times_;  // Every edge, with its time.
    std::optional<int64_t> latest_, end_;
    bool has_overflowed_ = false;
    std::optional<int64_t> overflow_time_;

    Stream window_;
    bool is_past_cap_ = false;
    std::set<int64_t> window_times_;
    uint64_t windows_ = 0, window_taken_ = 0, window_late_ = 0, window_dropped_ = 0;

    std::map<Rank, Edge> sample_;
    std::optional<Rank> turned_away_;

    double alpha_, estimate_ = 0, error_ = 0;
    uint64_t paper_edges_ = 0;
};

}  // namespace sgrapp::test
