// Access to the host's own GL, which our functions wrap.
#pragma once

#include <algorithm>
#include <array>
#include <atomic>
#include <cstdint>
#include <string_view>

#include "gl_enums.inc"

/// Declares a function that replaces one of the host's.
#define GLIMU_EXPORT extern "C" [[gnu::visibility("default")]]

/// Exports a function under a second name.
#define GLIMU_ALIAS(second, function) \
  GLIMU_EXPORT                        \
  [[gnu::alias(#function)]] decltype(function) second  // NOLINT(bugprone-macro-parentheses)

namespace glimu::preload {

using Enum = std::uint32_t;
using Int = std::int32_t;
using Boolean = std::uint8_t;

/// The window systems that create contexts. Each may have its own GL library.
enum class System { kNone, kGlx, kEgl, kOsMesa, kCount };

/// The window system of the calling thread's context.
inline thread_local constinit System current_system = System::kNone;

/// The C library's dlsym. It may be needed before any library has been initialised.
using Dlsym = void*(void*, const char*) noexcept;
Dlsym* real_dlsym();

/// Notes where the program has found a window system's function, in a library that it has opened.
void note_library(const char* name, void* function);

/// The host's function of this name, for the current context.
void* host_function(const char* name);

template <std::size_t Size>
struct Name {
  // NOLINTNEXTLINE(google-explicit-constructor, modernize-avoid-c-arrays): from a string literal.
  constexpr Name(const char (&literal)[Size]) { std::copy_n(literal, Size, text.begin()); }
  std::array<char, Size> text{};
};

/// Calls the host, as in host<"glGetError", Enum>(). The arguments must have GL's own types.
template <Name Function, typename Result = void, typename... Arguments>
Result host(Arguments... arguments) {
  static constinit std::array<std::atomic<void*>, static_cast<std::size_t>(System::kCount)> found{};
  std::atomic<void*>& function = found[static_cast<std::size_t>(current_system)];
  if (function == nullptr) function = host_function(Function.text.data());
  return reinterpret_cast<Result (*)(Arguments...)>(function.load())(arguments...);
}

/// A value of the host's state, or `absent` if this kind of context has none.
inline Int host_integer(Enum name, Int absent = 0) {
  host<"glGetIntegerv">(name, &absent);
  return absent;
}
inline float host_float(Enum name, float absent = 0) {
  host<"glGetFloatv">(name, &absent);
  return absent;
}

/// Prints a warning, unless it has been printed before.
void say_once(std::string_view message);

[[noreturn]] void give_up(std::string_view reason);

}  // namespace glimu::preload
