// Serves requests for a C++ function. The protocol is that of the Go package.
#ifndef HIERSCHED_DRIVER_HPP
#define HIERSCHED_DRIVER_HPP

#include <signal.h>
#include <sys/resource.h>
#include <unistd.h>

#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <functional>
#include <iostream>
#include <sstream>

#include "flatten.hpp"

namespace hiersched {

constexpr int requests = 3, replies = 4;
constexpr rlim_t print_limit = 16 << 20;

inline void write_all(int to, std::string_view text) {
    for (ssize_t n; !text.empty() && (n = ::write(to, text.data(), text.size())) > 0;) text.remove_prefix(n);
}

inline void reply(std::string line) {
    for (char& c : line) c = c == '\n' ? '\x1e' : c;
    write_all(replies, line + '\n');
}

inline void flush_output() {
    std::cout.flush();
    std::fflush(stdout);
}

// Returns what a call prints, by whatever means.
inline std::string printed_by(const std::function<void()>& call) {
    static std::FILE* const file = std::tmpfile();
    if (!file) throw Failure{"no temporary file could be made for what it prints"};
    const int capture = fileno(file);
    flush_output();
    if (::ftruncate(capture, 0) != 0 || ::lseek(capture, 0, SEEK_SET) != 0) throw Failure{"the file for what it prints cannot be emptied"};
    ::dup2(capture, STDOUT_FILENO);
    call();
    flush_output();
    std::string text(::lseek(capture, 0, SEEK_CUR), ' ');
    if (::pread(capture, text.data(), text.size(), 0) < 0) throw Failure{"what it printed cannot be read back"};
    write_all(STDERR_FILENO, text);
    return text;
}

struct Parameter {
    const char* name;
    bool optional;
};

struct Overload {
    std::string signature, parameters;
    std::function<std::string(const std::vector<Value>&)> call;  // returns the reply
};

template <class P> using Stored = std::decay_t<P>;
template <class P> using Passed = std::conditional_t<std::is_lvalue_reference_v<P>, Stored<P>&, Stored<P>&&>;

// Whether the present request only asks for the arguments to be made.
inline bool dry_run;

// Calls with as many of the parameters as there are values, and leaves the rest to their defaults.
template <class Types, class Call, std::size_t... I>
std::string invoke(const Call& call, const std::vector<Value>& values, std::index_sequence<I...>) {
    if constexpr (((depth_of<Stored<std::tuple_element_t<I, Types>>>() <= 2) && ...)) {
        if constexpr (std::is_invocable_v<Call, Passed<std::tuple_element_t<I, Types>>...>) {
            if (values.size() == sizeof...(I)) {
                std::tuple<Stored<std::tuple_element_t<I, Types>>...> stored{convert<Stored<std::tuple_element_t<I, Types>>>(values[I])...};
                if (dry_run) return std::string("words ") + row_names;
                const auto run = [&] { return call(static_cast<Passed<std::tuple_element_t<I, Types>>>(std::get<I>(stored))...); };
                if constexpr (std::is_void_v<decltype(run())>) {
                    return "text " + printed_by(run);
                } else {
                    std::string words = "words ";
                    flatten(run(), words);
                    return words;
                }
            }
        }
    }
    if constexpr (sizeof...(I) > 1) return hiersched::invoke<Types>(call, values, std::make_index_sequence<sizeof...(I) - 1>{});
    throw Mismatch{"the call is ambiguous, or its class has no constructor without parameters"};
}

template <class Call, class... P> Overload describe(void (*)(P...), const char* signature, const std::vector<Parameter>& parameters, Call call) {
    const int depths[] = {depth_of<Stored<P>>()..., 0};
    std::string text;
    for (std::size_t i = 0; i < parameters.size(); i++) {
        text += std::string("\t") + parameters[i].name + ':' + std::to_string(depths[i]) + (parameters[i].optional ? ":optional" : ":required");
    }
    return {signature, text, [call](const std::vector<Value>& values) {
                return hiersched::invoke<std::tuple<P...>>(call, values, std::index_sequence_for<P...>{});
            }};
}

// Probe is a function type with the overload's parameters.
template <class Probe, class Call> Overload overload(const char* signature, const std::vector<Parameter>& parameters, Call call) {
    return describe(static_cast<Probe*>(nullptr), signature, parameters, call);
}

// The command that restarts the driver after a crash. Its last argument hands over the
// input that has been read but not yet used.
inline char* restart[4];
inline char*& unused = restart[2];
inline std::uintptr_t stack_top;
inline volatile sig_atomic_t calling;

inline void crashed(int signal, siginfo_t* info, void*) {
    const bool near_stack = stack_top - reinterpret_cast<std::uintptr_t>(info->si_addr) < (1u << 30);
    if (!calling) ::_exit(128 + signal);  // no request awaits a reply
    write_all(replies, signal == SIGFPE    ? "raised SIGFPE: division by zero\n"
                       : signal == SIGABRT ? "raised SIGABRT: a failed assertion, an index out of range, an empty container or a damaged heap\n"
                       : signal == SIGXFSZ ? "raised SIGXFSZ: it wrote more than 16 MiB\n"
                       : signal == SIGILL || signal == SIGTRAP ? "raised SIGILL: an index out of range, an empty container or a missing return\n"
                       : near_stack        ? "raised SIGSEGV: stack overflow\n"
                                           : "raised SIGSEGV: invalid memory access\n");
    ::dup2(STDERR_FILENO, STDOUT_FILENO);
    ::execv(restart[0], restart);
    ::_exit(1);
}

inline void catch_crashes() {
    static char spare[1 << 16];
    stack_t stack{};
    stack.ss_sp = spare;
    stack.ss_size = sizeof spare;
    ::sigaltstack(&stack, nullptr);
    struct sigaction action {};
    action.sa_sigaction = crashed;
    action.sa_flags = SA_SIGINFO | SA_ONSTACK | SA_NODEFER;
    for (int signal : {SIGSEGV, SIGBUS, SIGFPE, SIGABRT, SIGILL, SIGTRAP, SIGXFSZ}) ::sigaction(signal, &action, nullptr);
    const rlimit limit{print_limit, print_limit};
    ::setrlimit(RLIMIT_FSIZE, &limit);
}

inline bool read_line(std::string& line) {
    static char buffer[4096];
    for (line.clear();; line += *unused++) {
        if (!*unused) {
            const ssize_t n = ::read(requests, buffer, sizeof buffer - 1);
            if (n <= 0) return false;
            buffer[n] = '\0';
            unused = buffer;
        }
        if (*unused == '\n') return ++unused, true;
    }
}

inline Value read_value(std::istream& in, int depth) {
    Value value{0, {}};
    in >> value.number;
    for (long long i = 0; depth > 0 && i < value.number; i++) value.items.push_back(read_value(in, depth - 1));
    return value;
}

struct Plan {
    std::string shape, overload, rest;
};

inline std::string answer(const std::string& line, const std::vector<Plan>& plans, const std::vector<Overload>& overloads) {
    dry_run = line[0] == '?';
    row_names = "";
    std::istringstream in(line.substr(dry_run));
    std::string shape, refusal;
    in >> shape;
    std::vector<Value> arguments;
    for (char depth : shape.substr(1)) arguments.push_back(read_value(in, depth - '0'));
    for (const Plan& plan : plans) {
        if (plan.shape != shape && plan.shape != "*") continue;
        if (plan.overload == "-") return refusal.empty() ? "mismatch " + plan.rest : refusal;
        const Overload& chosen = overloads[std::stoul(plan.overload)];
        std::vector<Value> values;
        const long long n = arguments[0].number;
        for (char source : plan.rest) {
            values.push_back(source <= '9' ? arguments[source - '0'] : Value{source == 'n' ? n : source == 'l' ? n - 1 : 0, {}});
        }
        try {
            return chosen.call(values);
        } catch (const Narrow&) {
            refusal = "narrow";
        } catch (const Mismatch& mismatch) {
            if (refusal.empty()) refusal = "mismatch " + chosen.signature + ": " + mismatch.why;
        } catch (const Failure& failure) {
            return "failed " + failure.why;
        } catch (const std::exception& error) {
            return std::string("raised exception: ") + error.what();
        } catch (const char* error) {
            return std::string("raised exception: ") + error;
        } catch (...) {
            return "raised an exception that is no std::exception";
        }
    }
    return refusal;
}

[[noreturn]] inline void serve(char** arguments, const std::vector<Overload>& overloads) {
    if (!arguments[1]) {
        for (const Overload& o : overloads) reply("text " + o.signature + o.parameters);
        ::_exit(0);
    }
    std::vector<Plan> plans;
    std::ifstream file(arguments[1]);
    for (Plan p; std::getline(file >> p.shape >> p.overload >> std::ws, p.rest);) plans.push_back(p);
    file.close();
    static char nothing[1];
    restart[0] = arguments[0];
    restart[1] = arguments[1];
    unused = arguments[2] ? arguments[2] : nothing;
    stack_top = reinterpret_cast<std::uintptr_t>(arguments);
    catch_crashes();
    for (std::string line; read_line(line);) {
        calling = true;
        const std::string outcome = spell_ids(answer(line, plans, overloads));
        arena.clear();
        flush_output();
        calling = false;
        reply(outcome);
    }
    ::_exit(0);
}

}  // namespace hiersched

#endif
