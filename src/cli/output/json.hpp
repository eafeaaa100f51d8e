// Nested JSON, put together from values as the other results spell them.
#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "output/value.hpp"

namespace sgrapp::cli {

// The text of one JSON value. What is unknown or not finite is null.
class Json {
public:
    using Members = std::vector<std::pair<std::string_view, Json>>;

    Json() : text_("null") {}
    Json(bool truth) : Json(Value(truth)) {}
    Json(uint64_t count) : Json(Value(Count{count})) {}
    Json(double real) : Json(Value(Real{real})) {}
    Json(const char *text) : Json(Value(std::string(text))) {}
    Json(const std::string &text) : Json(Value(text)) {}
    Json(Time time) : Json(Value(time)) {}

    static Json object(const Members &members);

    // Of what `convert` makes of each of `items`.
    template <typename Items, typename Convert>
    static Json array(const Items &items, Convert convert) {
        Json json;
        json.text_ = '[';
        for (const auto &item : items) json.append(Json(convert(item)).text_);
        json.text_ += ']';
        return json;
    }

    template <typename Items>
    static Json array(const Items &items) {
        return array(items, [](const auto &item) { return item; });
    }

    const std::string &text() const { return text_; }

private:
    explicit Json(const Value &value) : text_(spell(value, Format::kJsonl)) {}

    void append(const std::string &element);

    std::string text_;
};

}  // namespace sgrapp::cli
