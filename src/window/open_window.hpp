// The paper's Algorithm 3: a window takes records until it has seen N distinct timestamps, so its
// length adapts to the stream's pace.
#pragma once

#include <cstdint>

#include "codec/packing.hpp"
#include "count/workspace.hpp"
#include "graph/record_log.hpp"
#include "window/run.hpp"
#include "window/timestamps.hpp"

namespace sgrapp {

// A window's own figures.
struct WindowCount {
    uint64_t butterflies = SGRAPP_UNKNOWN;
    uint64_t edges = SGRAPP_UNKNOWN;
    uint64_t left_vertices = SGRAPP_UNKNOWN;
    uint64_t right_vertices = SGRAPP_UNKNOWN;
    uint64_t timestamps = SGRAPP_UNKNOWN;
    EdgeTally tally;
};

class OpenWindow {
public:
    // With no limit on `timestamps`, pass SGRAPP_WINDOW_MANUAL. A clock window never fills: past
    // `most_records` it forgets its edges instead.
    OpenWindow(uint64_t timestamps, uint64_t most_records, bool on_clock)
        : most_timestamps_(timestamps), most_records_(most_records), on_clock_(on_clock) {}

    uint64_t records() const { return records_; }
    uint64_t late() const { return late_; }
    uint64_t dropped() const { return dropped_; }
    int64_t least_time() const { return least_; }
    int64_t greatest_time() const { return greatest_; }
    size_t bytes() const { return log_.bytes() + timestamps_.bytes(); }

    bool has_all_timestamps() const { return timestamps_.size() >= most_timestamps_; }
    bool has_all_records() const { return taken() >= most_records_ || is_past_cap_; }
    bool is_full() const { return !on_clock_ && (has_all_timestamps() || has_all_records()); }

    // The first of `records` that it can take before it might be full, with room made for them.
    Run prepare(const Records &records, int64_t latest);

    // Takes the records of a prepared run, or of its first part.
    void add(const Records &records, const Run &run) noexcept;

    // Counts a record that is too late for the span.
    void drop() noexcept {
        ++records_;
        ++late_;
        ++dropped_;
    }

    WindowCount count(Workspace &workspace) const;
    void clear() noexcept;

    // Frees the room that earlier windows needed, unless there is no memory for a smaller copy.
    void shrink() noexcept;
    bool is_mostly_spare_room() const {
        return bytes() > 3 * (sizeof(Edge) * log_.size() + sizeof(int64_t) * timestamps_.size());
    }

    // The window with only one shard's records. It keeps all of the times, so it closes no later.
    OpenWindow only(Shard shard) const;

    // Format 1 cannot hold all that only() may leave.
    uint32_t saved_format() const {
        const bool is_plain =
            timestamps_.size() <= taken() && is_past_cap_ == (taken() > most_records_);
        return is_plain ? 1 : 2;
    }
    size_t save_bound() const;
    void save(Packer &packer) const;
    void load(Unpacker &unpacker);

private:
    uint64_t taken() const { return records_ - dropped_; }

    uint64_t most_timestamps_;
    uint64_t most_records_;
    bool on_clock_;

    uint64_t records_ = 0;
    uint64_t late_ = 0;
    uint64_t dropped_ = 0;
    int64_t least_ = INT64_MAX;
    int64_t greatest_ = INT64_MIN;
    bool is_past_cap_ = false;  // If so, it has forgotten its edges and times.
    RecordLog log_;
    Timestamps timestamps_;
};

}  // namespace sgrapp
