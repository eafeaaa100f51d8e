#include "method/method.hpp"

namespace sgrapp {

MakeMethod make_auto, make_exact, make_sgrapp, make_sgrapp_x, make_fleet, make_sliding;

// clang-format off
constexpr MethodKind kMethods[] = {
    // name                  make           needs_windows  takes_deletes  keeps_edges
    {SGRAPP_METHOD_AUTO,     make_auto,     false,         true,          true},
    {SGRAPP_METHOD_EXACT,    make_exact,    false,         true,          true},
    {SGRAPP_METHOD_SGRAPP,   make_sgrapp,   true,          true,          false},
    {SGRAPP_METHOD_SGRAPP_X, make_sgrapp_x, true,          true,          false},
    {SGRAPP_METHOD_FLEET1,   make_fleet,    false,         false,         false},
    {SGRAPP_METHOD_FLEET2,   make_fleet,    false,         false,         false},
    {SGRAPP_METHOD_FLEET3,   make_fleet,    false,         false,         false},
};
// clang-format on

const MethodKind *find_method(sgrapp_method name) {
    for (const MethodKind &kind : kMethods)
        if (kind.name == name) return &kind;
    return nullptr;
}

std::unique_ptr<Method> make_method(const Settings &settings, Workspace &workspace) {
    return (settings.span > 0 ? make_sliding : find_method(settings.method)->make)(settings,
                                                                                   workspace);
}

}  // namespace sgrapp
