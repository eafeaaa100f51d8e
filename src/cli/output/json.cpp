#include "output/json.hpp"

namespace sgrapp::cli {

Json Json::object(const Members &members) {
    Json json;
    json.text_ = '{';
    for (const auto &[name, value] : members)
        json.append(Json(std::string(name)).text_ + ':' + value.text_);
    json.text_ += '}';
    return json;
}

void Json::append(const std::string &element) {
    if (text_.size() > 1) text_ += ',';
    text_ += element;
}

}  // namespace sgrapp::cli
