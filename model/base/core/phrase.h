// Builds sentences for people from a pattern and values.
#pragma once

#include <QLocale>
#include <QString>

#include <concepts>

namespace furrow {

namespace detail {
inline QString spell(const QString& text) {
    return text;
}
template <std::integral Integer>
QString spell(Integer number) {
    return QLocale(QLocale::English).toString(static_cast<qlonglong>(number));
}
inline QString spell(double number) {
    return QString::number(number, 'g', 5);
}
} // namespace detail

/// Fills %1, %2 and so on in one pass, so that a "%2" inside an artist's name stays text.
template <class... Values>
QString phrase(const char* pattern, const Values&... values) {
    return QString::fromUtf8(pattern).arg(detail::spell(values)...);
}

/// "1 shape", "57 shapes".
template <std::integral Integer>
QString counted(Integer count, const char* noun) {
    return phrase(count == 1 ? "%1 %2" : "%1 %2s", count, noun);
}

} // namespace furrow
