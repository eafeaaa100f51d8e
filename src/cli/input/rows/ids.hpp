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
    explicit Ids(bool keeps_spellings) : keeps_spellings_(keeps_spellings) {}

    // `text` is trimmed UTF-8.
    uint64_t number(sgrapp_side side, std::string_view text) {
        uint64_t id = 0;
        sgrapp_text_id(text.data(), text.size(), &id);
        if (keeps_spellings_ && !spellings_[side].contains(id) && text != std::to_string(id)) {
            spellings_[side].emplace(id, text);
        }
        return id;
    }

    std::string spelling(sgrapp_side side, uint64_t id) const {
        const auto found = spellings_[side].find(id);
        return found != spellings_[side].end() ? found->second : std::to_string(id);
    }

private:
    bool keeps_spellings_;
    // Only those that are not the number itself.
    std::array<std::unordered_map<uint64_t, std::string>, 2> spellings_;
};

}  // namespace sgrapp::cli
