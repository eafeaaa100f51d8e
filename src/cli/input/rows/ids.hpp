// Turns the text of an id into the library's number, and back if asked to.
#pragma once

#include <sgrapp.h>

#include <array>
#include <string>
#include <string_view>
#include <unordered_map>

namespace sgrapp::cli {

class Ids {
public:
    // With `sides_are_open`, an id may end up on the other side than it was read for.
    Ids(bool keeps_spellings, bool sides_are_open)
        : keeps_spellings_(keeps_spellings), sides_are_open_(sides_are_open) {}

    // `text` is trimmed UTF-8.
    uint64_t number(sgrapp_side side, std::string_view text) {
        uint64_t id = 0;
        sgrapp_text_id(text.data(), text.size(), &id);
        auto &spellings = spellings_[sides_are_open_ ? SGRAPP_SIDE_LEFT : side];
        if (keeps_spellings_ && !spellings.contains(id) && text != std::to_string(id))
            spellings.emplace(id, text);
        return id;
    }

    std::string spelling(sgrapp_side side, uint64_t id) const {
        const auto &spellings = spellings_[sides_are_open_ ? SGRAPP_SIDE_LEFT : side];
        const auto found = spellings.find(id);
        return found != spellings.end() ? found->second : std::to_string(id);
    }

private:
    bool keeps_spellings_;
    bool sides_are_open_;
    // Only those that are not the number itself.
    std::array<std::unordered_map<uint64_t, std::string>, 2> spellings_;
};

}  // namespace sgrapp::cli
