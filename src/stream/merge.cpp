// Merging, splitting and changing the method. Each builds a new method beside the old, so a failure
// changes nothing.
#include <algorithm>

#include "stream/counter.hpp"

namespace sgrapp {

void Counter::merge(Counter &source) {
    require(&source != this, "a counter cannot be merged with itself");
    const bool is_auto_into_endless =
        settings_.method == SGRAPP_METHOD_ENDLESS && source.settings_.method == SGRAPP_METHOD_AUTO;
    require(settings_.method == source.settings_.method || is_auto_into_endless,
            "counters with different methods cannot be merged, except auto into endless",
            SGRAPP_ERROR_INCOMPATIBLE);
    require(settings_.span == 0 && source.settings_.span == 0,
            "counters with a span cannot be merged", SGRAPP_ERROR_UNSUPPORTED);
    require(settings_.seed == source.settings_.seed,
            "counters with different seeds cannot be merged", SGRAPP_ERROR_INCOMPATIBLE);
    settle();
    source.settle();

    Settings settings = settings_;
    settings.max_edges = std::min(settings_.max_edges, source.settings_.max_edges);
    auto merged = make_method(settings, workspace_);
    merged->absorb(*method_, {});
    merged->absorb(*source.method_, {});
    merged->settle();

    settings_ = settings;
    method_ = std::move(merged);
    progress_.records += source.progress_.records;
    progress_.late_records += source.progress_.late_records;
}

void Counter::keep_shard(Shard shard) {
    require(shard.index < shard.count, "the shard must be less than the number of shards");
    settle();
    auto part = make_method(settings_, workspace_);
    part->absorb(*method_, shard);

    window_ = window_.only(shard);
    method_ = std::move(part);
    progress_.records = shard.share(progress_.records);
    progress_.late_records = shard.share(progress_.late_records);
}

void Counter::make_endless() {
    if (settings_.method == SGRAPP_METHOD_ENDLESS) return;
    require(settings_.method == SGRAPP_METHOD_AUTO,
            "only an auto counter can become an endless one", SGRAPP_ERROR_UNSUPPORTED);
    require(settings_.span == 0,
            "a counter with a span cannot become an endless one, which takes no span",
            SGRAPP_ERROR_UNSUPPORTED);
    settle();

    Settings settings = settings_;
    settings.method = SGRAPP_METHOD_ENDLESS;
    auto endless = make_method(settings, workspace_);
    endless->take_over(*method_);

    settings_ = settings;
    method_ = std::move(endless);
}

}  // namespace sgrapp
