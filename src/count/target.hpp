// Lets the functions between these two macros use an instruction set, with no compiler flag.
#pragma once

#define SGRAPP_PRAGMA(text) _Pragma(#text)

#if defined(__clang__)
#define SGRAPP_BEGIN_TARGET(features) \
    SGRAPP_PRAGMA(clang attribute push(__attribute__((target(features))), apply_to = function))
#define SGRAPP_END_TARGET SGRAPP_PRAGMA(clang attribute pop)
#else
#define SGRAPP_BEGIN_TARGET(features) \
    SGRAPP_PRAGMA(GCC push_options) SGRAPP_PRAGMA(GCC target(features))
#define SGRAPP_END_TARGET SGRAPP_PRAGMA(GCC pop_options)
#endif
