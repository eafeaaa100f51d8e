// What the text of one cell looks like, and what a column's name suggests.
#pragma once

#include <sgrapp.h>

#include <optional>
#include <string>
#include <string_view>

namespace sgrapp::cli {

enum class Look { kMissing, kNumber, kDate, kText };

Look look_of(std::string_view cell);

// Whether it is a number or a date, which a column's name is not.
inline bool is_value(Look look) { return look == Look::kNumber || look == Look::kDate; }

// Whether it is empty, or one of the ways that programs write a missing value.
bool is_missing(std::string_view cell);

// Its value, where a comma may stand for the point. Good for guesses only: 1,234 gives 1.234.
std::optional<double> rough_number(std::string_view cell);

std::optional<sgrapp_op> parse_op(std::string_view cell);

// A name as flags are matched against it: trimmed, and in lower case.
std::string folded(std::string_view name);

enum class Meaning {
    kUnknown,
    kTime,       // timestamp, InvoiceDate, created_at
    kMaybeTime,  // year, day, step: the time if no column has a better name
    kWeight,     // rating, Quantity, play_time
    kRowNumber,  // id, index
    kVertex,     // user, movieId, source
};

Meaning meaning_of(std::string_view name);

}  // namespace sgrapp::cli
