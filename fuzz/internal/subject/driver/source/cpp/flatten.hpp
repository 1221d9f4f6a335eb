// Writes a returned value as words.
#ifndef HIERSCHED_FLATTEN_HPP
#define HIERSCHED_FLATTEN_HPP

#include <cstdio>
#include <iterator>
#include <string_view>
#include <tuple>

#include "convert.hpp"

namespace hiersched {

template <class T> using Iteration = decltype(std::begin(std::declval<const T&>()));
template <class T> using TupleSize = decltype(std::tuple_size<T>::value);
template <class T> using Optional = decltype(std::declval<T>().has_value(), *std::declval<T>());
template <class T> using Owned = typename T::element_type;
template <class T> using Top = decltype(std::declval<T>().top(), std::declval<T>().pop(), std::declval<T>().empty());
template <class T> using Front = decltype(std::declval<T>().front(), std::declval<T>().pop(), std::declval<T>().empty());

inline std::string digits(__int128 n) {
    const int last = static_cast<int>(n % 10);
    if (n / 10 == 0) return std::to_string(last);
    return digits(n / 10) + static_cast<char>('0' + (last < 0 ? -last : last));
}

template <class T> void flatten(const T& value, std::string& out) {
    const auto word = [&out](std::string_view text) { out.append(text).push_back(' '); };
    if constexpr (std::is_same_v<T, bool>) {
        word(value ? "true" : "false");
    } else if constexpr (std::is_same_v<T, char>) {
        word({&value, 1});
    } else if constexpr (std::is_integral_v<T> || std::is_enum_v<T>) {
        word(digits(static_cast<__int128>(value)));
    } else if constexpr (std::is_floating_point_v<T>) {
        char text[64];
        std::snprintf(text, sizeof text, "%.21Lg", static_cast<long double>(value));
        word(text);
    } else if constexpr (std::is_convertible_v<T, std::string_view>) {
        word(value);
    } else if constexpr (std::is_same_v<T, std::vector<bool>>) {
        for (const bool item : value) flatten(item, out);  // under libc++ its elements are proxies
    } else if constexpr (has<T, Mapped>) {
        for (const auto& entry : value) flatten(entry.second, out);
    } else if constexpr (has<T, Iteration>) {
        for (const auto& item : value) flatten(item, out);
    } else if constexpr (has<T, TupleSize>) {
        std::apply([&out](const auto&... items) { (flatten(items, out), ...); }, value);
    } else if constexpr (has<T, Optional> || has<T, Owned> || (std::is_pointer_v<T> && has<std::remove_cv_t<std::remove_pointer_t<T>>, Members>)) {
        if (value) flatten(*value, out);
    } else if constexpr (has<T, Members>) {
        flatten(Fields<T>::of(value), out);
    } else if constexpr (has<T, Top>) {
        for (T rest = value; !rest.empty(); rest.pop()) flatten(rest.top(), out);
    } else if constexpr (has<T, Front>) {
        for (T rest = value; !rest.empty(); rest.pop()) flatten(rest.front(), out);
    } else {
        throw Mismatch{"what it returns, such as a bare pointer, cannot be read"};
    }
}

}  // namespace hiersched

#endif
