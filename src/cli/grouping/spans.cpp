#include "grouping/spans.hpp"

#include <algorithm>
#include <utility>

namespace sgrapp::cli {

Spans::Moment Spans::first_end_from(Moment time) const {
    const Moment towards_zero = time / slide_ * slide_;
    return towards_zero < time ? towards_zero + slide_ : towards_zero;
}

void Spans::add(Record record) {
    if (!end_) end_ = first_end_from(record.time);
    if (record.time > *end_) slide_to(first_end_from(record.time));
    if (record.op == SGRAPP_OP_DELETE) {
        // A delete acts however old it is, so it must stay for as long as any insert before it.
        record.time = static_cast<int64_t>(std::min<Moment>(*end_, INT64_MAX));
    } else if (record.time <= *end_ - span_) {
        ++dropped_;
        return;
    }
    held_.push_back(record);
    has_changed_ = true;
}

// On the way it stops at each span that has lost a record.
void Spans::slide_to(Moment end) {
    while (*end_ < end) {
        finish();
        Moment oldest = end;
        for (const Record &record : held_) oldest = std::min<Moment>(oldest, record.time);
        end_ = std::min(end, first_end_from(oldest + span_));
        const Moment start = *end_ - span_;
        has_changed_ =
            std::erase_if(held_, [&](const Record &record) { return record.time <= start; }) > 0;
    }
}

void Spans::finish() {
    if (std::exchange(has_changed_, false) && !held_.empty()) visit_(held_);
}

}  // namespace sgrapp::cli
