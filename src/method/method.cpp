#include "method/method.hpp"

namespace sgrapp {

MakeMethod make_auto, make_exact, make_sgrapp, make_sgrapp_x, make_fleet, make_endless,
    make_sliding;

// In the order of sgrapp_method.
// clang-format off
constexpr MethodKind kMethods[] = {
    // make         needs_windows  takes_deletes  takes_slide  make_with_span  format
    {make_auto,     false,         true,          true,        make_sliding,   1},
    {make_exact,    false,         true,          true,        make_sliding,   1},
    {make_sgrapp,   true,          true,          false,       nullptr,        1},
    {make_sgrapp_x, true,          true,          false,       nullptr,        1},
    {make_fleet,    false,         false,         false,       nullptr,        1},
    {make_fleet,    false,         false,         false,       nullptr,        1},
    {make_fleet,    false,         false,         false,       nullptr,        1},
    {make_endless,  false,         true,          true,        nullptr,        2},
};
// clang-format on
static_assert(std::size(kMethods) == kLastMethod + 1);

const MethodKind &kind_of(const Settings &settings) { return kMethods[settings.method]; }

void check_settings(const Settings &settings) {
    const MethodKind &kind = kind_of(settings);
    require(settings.window != 0 || !kind.needs_windows,
            "sgrapp and sgrapp-x estimate window by window, so window cannot be 0");
    require(settings.span == 0 || settings.method != SGRAPP_METHOD_ENDLESS,
            "endless takes no span, since its rates could not rise again when edges leave; "
            "a span needs auto or exact");
    require(settings.span == 0 || kind.make_with_span != nullptr,
            "a span needs auto or exact: the other methods cannot forget an edge");
    require(settings.slide == 0 || kind.takes_slide, "a slide needs auto or exact, or endless");
    require(settings.span == 0 || settings.span >= settings.slide,
            "the span must be at least the slide");
    require(settings.origin == SGRAPP_NO_TIME || settings.on_clock(),
            "an origin needs a slide or a span");
}

std::unique_ptr<Method> make_method(const Settings &settings, Workspace &workspace) {
    const MethodKind &kind = kind_of(settings);
    MakeMethod *const make = settings.span > 0 ? kind.make_with_span : kind.make;
    return make(settings, workspace);
}

}  // namespace sgrapp
