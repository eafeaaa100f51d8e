#include "method/auto.hpp"

#include "sample/interval.hpp"
#include "sample/smallest_hashes.hpp"

namespace sgrapp {

void Auto::add(const Records &records, size_t &taken) {
    if (whole_) add_while_whole(records, taken);
    if (whole_ && taken < records.size) {
        start_sampling(records.edge(taken));
        ++taken;
    }
    sample_->add(records, taken, law_);
}

// Stops at a record that would take the graph past the budget.
void Auto::add_while_whole(const Records &records, size_t &taken) {
    const uint64_t before = whole_->changes();
    try {
        whole_->add(records, taken, budget_);
    } catch (...) {
        law_.note_changes(whole_->changes() - before);
        throw;
    }
    law_.note_changes(whole_->changes() - before);
}

void Auto::start_sampling(std::optional<Edge> one_more) {
    sample_->start(whole_->flatten(), one_more);
    whole_.reset();
}

Estimate Auto::query() {
    if (whole_) return Estimate::exactly(whole_->butterflies(), whole_->edges());
    if (!counted_ || counted_at_ != sample_->changes()) count(std::nullopt, nullptr);
    return scale_up(*counted_, rates());
}

SampleCount Auto::count(std::optional<Clumping> known, Heat *heat) {
    const SampleCount counted = count_sample(sample_->edges(), known, workspace_, heat);
    if (!known) {
        counted_ = counted;
        counted_at_ = sample_->changes();
    }
    return counted;
}

Estimate Auto::close(const WindowCount &window, uint64_t) {
    if (whole_) {
        const Estimate exact = query();
        law_.observe(exact);
        return exact;
    }
    const auto count_with = [this](std::optional<Clumping> known, Heat *heat) {
        return count(known, heat);
    };
    return law_.report({sample_->size(), rates(), window.butterflies}, count_with, workspace_);
}

void Auto::absorb(const Method &method, Shard shard) {
    const auto &source = static_cast<const Auto &>(method);
    if (source.whole_) {
        source.whole_->for_each_edge([&](Edge edge) {
            if (!shard.holds(edge)) return;
            if (!whole_) {
                sample_->insert(edge);
            } else if (!whole_->insert(edge, budget_)) {
                start_sampling(edge);
            }
        });
    } else {
        if (whole_) start_sampling(std::nullopt);
        sample_->absorb(*source.sample_, shard);
    }
    law_ = {};
    counted_.reset();
}

void Auto::take_over(const Method &source) {
    absorb(source, {});
    law_.take_points(static_cast<const Auto &>(source).law_);
}

void Auto::copy_edges(RecordLog &log) const {
    if (whole_) whole_->for_each_edge([&](Edge edge) { log.append(edge); });
    log.reserve(sample_->edges());
    log.append(sample_->edges());
}

void Auto::shrink() {
    if (whole_) whole_->shrink();
    sample_->shrink();
}

void Auto::save(Packer &packer) const {
    law_.save(packer);
    packer.field(!whole_);
    if (whole_) {
        whole_->save(packer);
    } else {
        sample_->save(packer);
    }
}

void Auto::load(Unpacker &unpacker) {
    law_.load(unpacker);
    const bool is_sampled = unpacker.read<bool>();
    if (is_sampled) {
        whole_.reset();
        sample_->load(unpacker);
    } else {
        whole_->load(unpacker, budget_);
    }
}

std::unique_ptr<Method> make_auto(const Settings &settings, Workspace &workspace) {
    auto sample = std::make_unique<SmallestHashes>(settings.seed, settings.max_edges, workspace);
    return std::make_unique<Auto>(std::move(sample), settings.max_edges, workspace);
}

}  // namespace sgrapp
