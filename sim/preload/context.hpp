// What we keep for each of the program's GL contexts. The rest is in the host, or in the unit.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "preload/unit_link.hpp"

namespace glimu::preload {

inline constexpr std::array<Enum, 2> kStages{GL_HISTOGRAM, GL_MINMAX};
using StageFlags = std::array<bool, kStages.size()>;

class Context {
 public:
  /// The calling thread's context, or null if it has none.
  static Context* current();
  /// For a handle that has been destroyed, or has just been created.
  static void forget(void* handle);

  /// Notes an error for glGetError, behind any that the host has already.
  void raise(Enum error);
  Enum take_error();

  /// Runs work of our own on the host, and keeps its errors from the program.
  void quietly(const std::function<void()>& work);
  /// Runs a call of the program's on the host. Returns whether the host accepted it.
  bool accepted(const std::function<void()>& work);

  /// Whether a command of ours may run now. If not, raises the error or the warning.
  bool admits(std::string_view command, bool is_query = false);
  void set_enabled(std::size_t stage, bool value);

  [[nodiscard]] bool only_compiling() const { return list_mode == GL_COMPILE; }
  [[nodiscard]] bool any_enabled() const { return enabled[0] || enabled[1]; }
  [[nodiscard]] bool sinks() const { return (enabled[0] && sink[0]) || (enabled[1] && sink[1]); }

  UnitLink unit;
  StageFlags enabled{};
  StageFlags sink{};
  std::vector<std::optional<StageFlags>> attribute_stack;
  bool in_primitive = false;
  Enum list_mode = 0;  ///< While a display list is being compiled.
  std::uint32_t list = 0;
  std::string extensions;

 private:
  void collect_host_error();

  Enum error_ = GL_NO_ERROR;
};

}  // namespace glimu::preload
