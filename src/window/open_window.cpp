#include "window/open_window.hpp"

#include <algorithm>
#include <new>

#include "count/butterflies.hpp"

namespace sgrapp {

Run OpenWindow::prepare(const Records &records, int64_t latest) {
    if (has_all_records()) return measure_run({records.times, records.size}, latest, UINT64_MAX);
    const size_t most = std::min<uint64_t>(records.size, most_records_ - taken());
    const Run run =
        measure_run({records.times, most}, latest, most_timestamps_ - timestamps_.size());
    log_.reserve(records.slice(0, run.size));
    timestamps_.reserve(run.changes, run.late == 0);
    return run;
}

void OpenWindow::add(const Records &records, const Run &run) noexcept {
    const std::span times(records.times, records.size);
    if (run.late == 0) {
        least_ = std::min(least_, times.front());
        greatest_ = times.back();
    } else {
        const auto [least, greatest] = std::ranges::minmax(times);
        least_ = std::min(least_, least);
        greatest_ = std::max(greatest_, greatest);
    }
    records_ += records.size;
    late_ += run.late;
    is_past_cap_ = is_past_cap_ || taken() > most_records_;
    if (is_past_cap_) {
        log_.clear();
        timestamps_.clear();
    } else {
        log_.append(records);
        timestamps_.add(times, run.late == 0);
    }
}

WindowCount OpenWindow::count(Workspace &workspace) const {
    WindowCount count;
    if (is_past_cap_) return count;
    count.timestamps = std::min<uint64_t>(timestamps_.size(), taken());
    if (log_.size() == 1 && !log_.has_deletes())  // Windows of one record are common at N = 1.
        return {0, 1, 1, 1, count.timestamps, {1, 0}};

    RecordLog left_over;
    if (log_.has_deletes()) left_over = log_.replay(count.tally);
    const RecordLog &edges = log_.has_deletes() ? left_over : log_;

    NumberedEdges numbered =
        number_edges(edges.lefts(), edges.rights(), workspace.scratch, workspace.threads);
    Adjacency graph = build_adjacency(std::move(numbered), workspace.scratch, workspace.threads);
    count.edges = graph.edges;
    count.left_vertices = graph.vertices(kLeft);
    count.right_vertices = graph.vertices(kRight);
    if (!log_.has_deletes()) count.tally.change = static_cast<int64_t>(graph.edges);
    count.butterflies = 0;
    // A butterfly gives each side two edges more than it has vertices.
    if (count.edges > std::max(count.left_vertices, count.right_vertices) + 1) {
        const Core core(std::exchange(graph, {}), workspace);
        count.butterflies = count_butterflies(core, workspace).butterflies;
    }
    return count;
}

void OpenWindow::clear() noexcept {
    records_ = late_ = dropped_ = 0;
    least_ = INT64_MAX;
    greatest_ = INT64_MIN;
    is_past_cap_ = false;
    log_.clear();
    timestamps_.clear();
}

void OpenWindow::shrink() noexcept {
    try {
        log_ = RecordLog(log_);
        timestamps_.shrink();
    } catch (const std::bad_alloc &) {
        // The larger arrays stay.
    }
}

OpenWindow OpenWindow::only(Shard shard) const {
    OpenWindow part = *this;
    part.log_.clear();
    const Records all = log_.records();
    for (size_t at = 0; at < all.size; ++at)
        if (shard.holds(all.edge(at))) part.log_.append(all.edge(at), all.deletes(at));
    part.records_ = is_past_cap_ ? shard.share(taken()) : part.log_.size();
    part.late_ = std::min(shard.share(late_), part.records_);
    if (part.records_ == 0) part.clear();
    return part;
}

size_t OpenWindow::save_bound() const {
    return kMostNumberBytes * (9 + timestamps_.size() + 2 * log_.size()) + log_.size();
}

void OpenWindow::save(Packer &packer) const {
    packer.fields(records_, late_, dropped_, least_, greatest_);
    if (packer.format() >= 2) packer.field(is_past_cap_);
    const std::vector<int64_t> times = timestamps_.sorted();
    packer.number(times.size());
    auto previous = static_cast<uint64_t>(least_);
    for (const int64_t time : times)
        packer.number(static_cast<uint64_t>(time) - std::exchange(previous, time));

    const Records all = log_.records();
    packer.number(all.size);
    for (size_t at = 0; at < all.size; ++at)
        packer.fields(all.lefts[at], all.rights[at], all.deletes(at));
}

void OpenWindow::load(Unpacker &unpacker) {
    unpacker.fields(records_, late_, dropped_, least_, greatest_);
    Unpacker::expect(dropped_ <= records_ && (on_clock_ || dropped_ == 0),
                     "the state is damaged: its open window's counts disagree");
    is_past_cap_ = taken() > most_records_;
    if (unpacker.format() >= 2 && unpacker.read<bool>()) is_past_cap_ = true;
    const uint64_t most = is_past_cap_ ? 0 : taken();

    auto time = least_;
    for (size_t rest = unpacker.length(most > 0 ? most_records_ : 0, 1); rest > 0; --rest) {
        time = static_cast<int64_t>(static_cast<uint64_t>(time) + unpacker.number());
        timestamps_.reserve(1, false);
        timestamps_.add({&time, 1}, false);
    }
    for (size_t rest = unpacker.length(most, 3); rest > 0; --rest) {
        Edge edge{};
        bool deletes = false;
        unpacker.fields(edge.left, edge.right, deletes);
        log_.append(edge, deletes);
    }
    Unpacker::expect(!is_full(), "the state is damaged: its open window is full");
}

}  // namespace sgrapp
