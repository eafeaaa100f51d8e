// What the headers of Debian's libstdc++ expect of glibc's headers. `__GLIBC__` stays undefined.
#pragma once
#pragma GCC system_header

#define __GLIBC_PREREQ(major, minor) 0
#include <bits/c++config.h>

// musl has no waits on a chosen clock, and libstdc++ can do without them.
#undef _GLIBCXX_USE_PTHREAD_COND_CLOCKWAIT
#undef _GLIBCXX_USE_PTHREAD_MUTEX_CLOCKLOCK
#undef _GLIBCXX_USE_PTHREAD_RWLOCK_CLOCKLOCK

using __locale_t = struct __locale_struct *;

// The classes of characters, with the bits that the compiled libstdc++ has for them.
enum {
    _ISblank = 1 << 0,
    _IScntrl = 1 << 1,
    _ISpunct = 1 << 2,
    _ISupper = 1 << 8,
    _ISlower = 1 << 9,
    _ISalpha = 1 << 10,
    _ISdigit = 1 << 11,
    _ISxdigit = 1 << 12,
    _ISspace = 1 << 13,
    _ISprint = 1 << 14,
};
