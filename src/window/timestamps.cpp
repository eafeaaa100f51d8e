#include "window/timestamps.hpp"

#include <algorithm>

namespace sgrapp {

void Timestamps::reserve(size_t distinct, bool in_order) {
    if (rising_count_ + distinct >= rising_.size()) rising_.resize(rising_count_ + distinct + 1);
    if (!in_order) stragglers_.reserve(distinct);
}

void Timestamps::add(std::span<const int64_t> times, bool in_order) noexcept {
    if (times.empty()) return;
    int64_t *const rising = rising_.data();
    size_t count = rising_count_;
    if (count == 0) rising[count++] = times[0];
    int64_t greatest = rising[count - 1];
    if (in_order) {
        for (const int64_t time : times) {
            rising[count] = time;
            count += time != greatest;
            greatest = time;
        }
    } else {
        for (const int64_t time : times) {
            const auto key = static_cast<uint64_t>(time);
            if (time > greatest) {
                greatest = time;
                rising[count++] = time;
            } else if (time < greatest && stragglers_.find(key) == kAbsent &&
                       !std::binary_search(rising, rising + count, time)) {
                stragglers_.add(key);
            }
        }
    }
    rising_count_ = count;
}

void Timestamps::clear() noexcept {
    rising_count_ = 0;
    stragglers_.clear();
}

void Timestamps::shrink() {
    rising_ = std::vector<int64_t>(rising_.data(), rising_.data() + rising_count_);
    if (stragglers_.size() == 0) stragglers_ = {};
}

std::vector<int64_t> Timestamps::sorted() const {
    std::vector<int64_t> times(rising_.data(), rising_.data() + rising_count_);
    stragglers_.for_each_index(
        [&](uint32_t index) { times.push_back(static_cast<int64_t>(stragglers_.key(index))); });
    std::sort(times.begin(), times.end());
    return times;
}

}  // namespace sgrapp
