// A change that must not fail halfway first makes room in each of its vectors, and then writes.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

namespace sgrapp {

// Room for `more` elements, at the amortized cost of push_back.
template <class T>
void make_room(std::vector<T> &vector, size_t more = 1) {
    if (vector.capacity() - vector.size() < more)
        vector.reserve(std::max(vector.size() + more, 2 * vector.capacity()));
}

template <class... T>
void release(std::vector<T> &...vectors) noexcept {
    (std::vector<T>().swap(vectors), ...);
}

template <class... T>
size_t bytes_of(const std::vector<T> &...vectors) noexcept {
    return ((vectors.capacity() * sizeof(T)) + ...);
}

}  // namespace sgrapp
