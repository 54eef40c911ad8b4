// Splits text into words and reads numbers from them, whatever the system's locale.
#pragma once

#include "model/base/core/error.h"

#include <charconv>
#include <cmath>
#include <string_view>

namespace furrow {

inline QString toQString(std::string_view text) {
    return QString::fromUtf8(text.data(), qsizetype(text.size()));
}

/// Takes the text up to the next `separator` off the front, and the separator with it.
inline std::string_view takeUntil(std::string_view& text, char separator) {
    const std::string_view front = text.substr(0, text.find(separator));
    text.remove_prefix(std::min(front.size() + 1, text.size()));
    return front;
}

/// Takes the next word off the front; empty at the end.
inline std::string_view takeWord(std::string_view& text) {
    const auto isSpace = [](char c) { return c == ' ' || c == '\t' || c == '\n'; };
    const auto first = std::find_if_not(text.begin(), text.end(), isSpace);
    const auto last = std::find_if(first, text.end(), isSpace);
    text = {last, text.end()};
    return {first, last};
}

/// Throws unless the whole word is a finite number.
template <class Number>
Number parseWord(std::string_view word) {
    if (word.empty()) {
        throw Error("a number is missing");
    }
    Number number{};
    const char* end = word.data() + word.size();
    const auto result = std::from_chars(word.data() + (word.front() == '+' ? 1 : 0), end, number);
    if (result.ec != std::errc() || result.ptr != end || !std::isfinite(double(number))) {
        throw Error(phrase("\"%1\" is not a number", toQString(word.substr(0, 24))));
    }
    return number;
}

} // namespace furrow
