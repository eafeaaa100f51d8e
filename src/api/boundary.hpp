// What every call of the C API does: check its arguments, and let no exception out.
#pragma once

#include <sgrapp.h>

#include <algorithm>
#include <cstring>
#include <new>
#include <stdexcept>

#include "graph/records.hpp"
#include "runtime/refusal.hpp"

namespace sgrapp {

// Runs `call`. If it fails, `error` is set to the cause, which outlives the call.
template <class Call>
sgrapp_status guarded(const char *&error, Call call) noexcept {
    try {
        call();
        return SGRAPP_OK;
    } catch (const Refusal &refusal) {
        error = refusal.what();
        return refusal.status();
    } catch (const std::bad_alloc &) {
        error = sgrapp_status_text(SGRAPP_ERROR_MEMORY);
        return SGRAPP_ERROR_MEMORY;
    } catch (const std::length_error &) {
        error = "an array would be too long for this machine";
        return SGRAPP_ERROR_LIMIT;
    } catch (...) {
        error = sgrapp_status_text(SGRAPP_ERROR_INTERNAL);
        return SGRAPP_ERROR_INTERNAL;
    }
}

// For a call with no handle to keep the cause.
template <class Call>
sgrapp_status guarded(Call call) noexcept {
    const char *unused = nullptr;
    return guarded(unused, call);
}

// For a call on a handle, which has a member `error`.
template <class Handle, class Call>
sgrapp_status guarded_on(Handle *handle, Call call) noexcept {
    return handle ? guarded(handle->error, call) : SGRAPP_ERROR_ARGUMENT;
}

template <class Handle>
const char *error_of(const Handle *handle) noexcept {
    return handle ? handle->error : "the handle is NULL";
}

template <class T>
T &output(T *pointer) {
    require(pointer != nullptr, "the place for a result is NULL");
    return *pointer;
}

inline void require_arrays(size_t length, const auto *...arrays) {
    require(length == 0 || (... && arrays), "an array is NULL");
}

inline void require_ops(const uint8_t *ops, size_t count) {
    require_arrays(count, ops);
    uint8_t any = 0;
    for (size_t at = 0; at < count; ++at) any |= ops[at];
    require(any <= SGRAPP_OP_DELETE, "an op is neither SGRAPP_OP_INSERT nor SGRAPP_OP_DELETE");
}

inline Side side_of(sgrapp_side side) {
    require(side == SGRAPP_SIDE_LEFT || side == SGRAPP_SIDE_RIGHT, "the side is unknown");
    return side == SGRAPP_SIDE_LEFT ? kLeft : kRight;
}

// The size that a caller's struct begins with.
inline size_t size_of_struct(const void *from) {
    size_t size = 0;
    std::memcpy(&size, from, sizeof size);
    require(size > sizeof size, "a struct's size is not set: start it with its _INIT macro");
    return size;
}

// A caller's struct of settings, which may be null or from an older header. What it lacks is as in
// `defaults`. One from a newer header is refused, since its other settings would be ignored.
template <class Struct>
Struct sized_input(const Struct *given, Struct defaults) {
    if (!given) return defaults;
    const size_t size = size_of_struct(given);
    require(size <= sizeof defaults,
            "a struct of settings is from a newer header than the library");
    std::memcpy(&defaults, given, size);
    return defaults;
}

// A caller's result struct, which may be from an older or a newer header. Only the bytes that both
// know are written, and its `size` stays as the caller set it.
template <class Struct>
class SizedOutput {
public:
    explicit SizedOutput(Struct *target)
        : target_(reinterpret_cast<unsigned char *>(&output(target))),
          size_(size_of_struct(target_)) {}

    void set(const Struct &value) const {
        std::memcpy(target_ + sizeof size_,
                    reinterpret_cast<const unsigned char *>(&value) + sizeof size_,
                    std::min(size_, sizeof value) - sizeof size_);
    }

private:
    unsigned char *target_;
    size_t size_;
};

}  // namespace sgrapp
