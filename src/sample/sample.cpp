#include "sample/sample.hpp"

#include <algorithm>

namespace sgrapp {

Rates Sample::rates() const {
    const auto share = [](uint64_t bound) { return (static_cast<double>(bound) + 1) * 0x1p-64; };
    const auto [left, right, edge] = bounds();
    return {share(left), share(right), share(edge)};
}

void Sample::add(const Records &records, size_t &taken, Law &law) {
    // Edges are chosen a few steps before they are taken, so that their buckets have been fetched.
    constexpr size_t kAtOnce = 4 * kSelectStep;
    uint32_t places[kAtOnce];
    for (size_t from = taken; from < records.size; taken = from) {
        const Records part = records.slice(from, std::min(kAtOnce, records.size - from));
        size_t chosen = 0;
        const auto select_step = [&](const Records &step, uint32_t *selected) {
            return select(step, selected);
        };
        for_each_selected(part, select_step, [&](uint32_t at) {
            kept_.prefetch_edge(part.edge(at));
            // Repeats often come in a row, and an insert after its own twin does nothing.
            const bool repeats =
                chosen > 0 && !part.ops && part.edge(at) == part.edge(places[chosen - 1]);
            places[chosen] = at;
            chosen += !repeats;
        });
        for (const uint32_t at : std::span(places, chosen)) {
            taken = from + at;
            settle();
            apply(part.edge(at), part.deletes(at), law);
        }
        from += part.size;
    }
}

void Sample::apply(Edge edge, bool deletes, Law &law) {
    const uint32_t place = kept_.find(edge);
    const uint64_t before = changes_;
    if (deletes && place != kAbsent) {
        kept_.erase(place);
        note_erasure(place);
        ++changes_;
        law.note_departure(edge);
    } else if (!deletes && place == kAbsent && adopt(edge)) {
        law.note_arrival(edge);
    }
    law.note_changes(changes_ - before);
}

void Sample::insert(Edge edge) {
    if (kept_.find(edge) == kAbsent) adopt(edge);
}

void Sample::absorb(const Sample &source, Shard shard) {
    lower_rates_to(source);
    const bool all_are_new = size() == 0;
    for (size_t place = 0; place < source.size(); ++place) {
        const Edge edge = source.kept_[place];
        if (!shard.holds(edge)) continue;
        if (all_are_new) {
            adopt(edge);
        } else {
            insert(edge);
        }
    }
}

void Sample::save_edges(Packer &packer) const {
    std::vector<Edge> edges(size());
    for (size_t place = 0; place < size(); ++place) edges[place] = kept_[place];
    packer.edge_set(edges);
}

void Sample::load_edges(Unpacker &unpacker) {
    unpacker.edge_set(budget_, [&](Edge edge) {
        Unpacker::expect(adopt(edge),
                         "the state is damaged: it keeps an edge that its seed turns away");
    });
}

}  // namespace sgrapp
