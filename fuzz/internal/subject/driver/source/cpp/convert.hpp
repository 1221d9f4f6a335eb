// Makes values of the function's parameter types from the numbers of a request.
#ifndef HIERSCHED_CONVERT_HPP
#define HIERSCHED_CONVERT_HPP

#include <array>
#include <limits>
#include <memory>
#include <string>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

namespace hiersched {

struct Narrow {};
struct Mismatch {
    std::string why;
};

// The driver itself cannot go on.
struct Failure {
    std::string why;
};

// A Value is a number, or a list with its length as the number.
struct Value {
    long long number;
    std::vector<Value> items;
};

// What the pointers among the arguments point to, until the call ends.
inline std::vector<std::shared_ptr<void>> arena;

template <class, template <class> class, class = void> constexpr bool has = false;
template <class T, template <class> class Use> constexpr bool has<T, Use, std::void_t<Use<T>>> = true;

// Specialized for each of the user's classes. Its function "of" ties the members, and its
// text "names" lists them. Its text "results" has a 1 for each that is named like a result.
template <class T> struct Fields {};

template <class T> using Members = decltype(Fields<T>::of(std::declval<T&>()));
template <class T> using Insertion = decltype(std::declval<T&>().insert(std::declval<T&>().end(), std::declval<typename T::value_type>()));
template <class T> using Mapped = typename T::mapped_type;
template <class T> constexpr bool is_number = std::is_arithmetic_v<T> && !std::is_same_v<T, bool>;
template <class T> constexpr bool is_cell = is_number<T> || std::is_same_v<T, std::string>;
template <class T> constexpr bool is_list = has<T, Insertion> && !has<T, Mapped> && !is_cell<T>;

// The depth of the values that T holds. It is above 2 if T holds none.
template <class T, bool Inner = false> constexpr int depth_of() {
    using Pointee = std::remove_cv_t<std::remove_pointer_t<T>>;
    if constexpr (Inner ? is_cell<T> : is_number<T>) return 0;
    else if constexpr (Inner && std::is_pointer_v<T> && std::is_class_v<Pointee>) return 1;
    else if constexpr (std::is_pointer_v<T>) return 1 + depth_of<Pointee, true>();
    else if constexpr (std::is_array_v<T>) return 1 + depth_of<std::remove_extent_t<T>, true>();
    else if constexpr (is_list<T>) return 1 + depth_of<typename T::value_type, true>();
    else return Inner && std::is_class_v<T> ? 1 : 3;
}

// An id in a char is its digit or, from 10, a byte beyond ASCII that spell_ids undoes.
constexpr int id_offset = 0x80 - 10, last_id = 0xfe - id_offset;
inline bool has_coded_ids;

inline char id_char(long long id) {
    if (id < 0 || id > last_id) throw Narrow{};
    has_coded_ids |= id > 9;
    return static_cast<char>(id + (id > 9 ? id_offset : '0'));
}

// Turns coded ids back into numbers. Several bytes beyond ASCII in a row are UTF-8, and stay.
inline std::string spell_ids(const std::string& text) {
    if (!std::exchange(has_coded_ids, false)) return text;
    const auto high = [&text](std::size_t i) { return i < text.size() && (text[i] & 0x80); };
    std::string spelled;
    for (std::size_t i = 0; i < text.size(); i++) {
        if (high(i) && !high(i - 1) && !high(i + 1)) spelled += std::to_string(static_cast<unsigned char>(text[i]) - id_offset);
        else spelled += text[i];
    }
    return spelled;
}

// A Cell is a number that becomes whatever type is asked of it, if it fits.
struct Cell {
    long long number;

    template <class T, class = std::enable_if_t<is_cell<T>>> operator T() const {
        if constexpr (std::is_same_v<T, std::string>) {
            return std::to_string(number);
        } else if constexpr (std::is_same_v<T, char>) {
            return id_char(number);
        } else if constexpr (std::is_floating_point_v<T>) {
            const __int128 most = static_cast<__int128>(1) << std::numeric_limits<T>::digits;
            if (number > most || number < -most) throw Narrow{};
            return static_cast<T>(number);
        } else {
            const T result = static_cast<T>(number);
            if (static_cast<__int128>(result) != number) throw Narrow{};
            return result;
        }
    }
};

template <class T, std::size_t... I> auto construct(const Value& row, std::index_sequence<I...>)
    -> std::enable_if_t<!std::is_aggregate_v<T>, decltype(T(Cell{row.items[I].number}...))> {
    return T(Cell{row.items[I].number}...);
}
template <class T, std::size_t... I> auto construct(const Value& row, std::index_sequence<I...>)
    -> std::enable_if_t<std::is_aggregate_v<T>, decltype(T{Cell{row.items[I].number}...})> {
    return T{Cell{row.items[I].number}...};
}
template <std::size_t N> struct Width {
    template <class T> using Takes = decltype(construct<T>(Value{}, std::make_index_sequence<N>{}));
};

// Sets a member to the row's number at i, or says if it can do without one.
template <class M> bool assign(M& member, const Value& row, std::size_t i, bool result) {
    constexpr bool is_text = std::is_array_v<M> && std::is_same_v<std::remove_extent_t<M>, char>;
    if (i >= row.items.size()) return result || !(is_cell<M> || is_text);
    if constexpr (is_text) {
        const std::string text = std::to_string(row.items[i].number);
        if (text.size() >= sizeof member) throw Narrow{};
        text.copy(member, text.size());
    } else if constexpr (is_cell<M>) {
        member = Cell{row.items[i].number}.operator M();
    }
    return is_cell<M> || is_text;
}

// The members of the last row, if they took its numbers in order.
inline const char* row_names = "";

// Makes a pair, tuple, array or class from a row: by a constructor of that width, or
// else by setting the members in order.
template <class T, std::size_t N = 5> T record(const Value& row) {
    if constexpr (N == 0) {
        if constexpr (has<T, Members> && std::is_default_constructible_v<T>) {
            T made{};
            row_names = Fields<T>::names;
            std::size_t i = 0;
            const auto set = [&](auto& member) { return ++i, assign(member, row, i - 1, Fields<T>::results[i - 1] == '1'); };
            if (std::apply([&](auto&... members) { return (set(members) && ...); }, Fields<T>::of(made)) && i >= row.items.size()) return made;
        }
        throw Mismatch{"its rows cannot be made of " + std::to_string(row.items.size()) + " numbers"};
    } else {
        if constexpr (has<T, Width<N>::template Takes> && !(std::is_aggregate_v<T> && has<T, Width<N + 1>::template Takes>)) {
            if constexpr (std::is_aggregate_v<T> && has<T, Members>) row_names = Fields<T>::names;
            if (row.items.size() == N) return construct<T>(row, std::make_index_sequence<N>{});
        }
        return record<T, N - 1>(row);
    }
}

template <class T> T* keep(T value) {
    auto kept = std::make_shared<T>(std::move(value));
    arena.push_back(kept);
    return kept.get();
}

template <class T, bool Inner = false> T convert(const Value& value) {
    using Pointee = std::remove_cv_t<std::remove_pointer_t<T>>;
    if constexpr (depth_of<T, Inner>() > 2) {
        throw Mismatch{"a parameter holds no numbers"};
    } else if constexpr (is_cell<T>) {
        return Cell{value.number}.operator T();
    } else if constexpr (is_list<T>) {
        T list;
        for (const Value& item : value.items) list.insert(list.end(), convert<typename T::value_type, true>(item));
        return list;
    } else if constexpr (!std::is_pointer_v<T>) {
        return record<T>(value);
    } else if constexpr (Inner && std::is_class_v<Pointee>) {
        return keep(convert<Pointee, true>(value));
    } else if constexpr (std::is_array_v<Pointee>) {
        using Row = std::array<std::remove_extent_t<Pointee>, std::extent_v<Pointee>>;
        return reinterpret_cast<T>(convert<Row*>(value));
    } else {
        return keep(convert<std::vector<Pointee>>(value))->data();
    }
}

}  // namespace hiersched

#endif
