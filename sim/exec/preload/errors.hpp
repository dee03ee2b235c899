// One error flag and one debug output, for the host's errors and the unit's.
#pragma once

#include <functional>
#include <optional>

#include "preload/host.hpp"

namespace glimu::preload {

/// Whether the host is between glBegin and glEnd. If so, it has now raised GL_INVALID_OPERATION,
/// as any command that asks this must.
inline bool refused_in_primitive() { return host_integer(GL_PACK_ALIGNMENT) == 0; }

/// None of this may be used between glBegin and glEnd, but `accepted`.
class Errors {
 public:
  /// Notes an error for glGetError, behind any that the host has already, and for KHR_debug.
  void raise(Enum error, std::string_view command);
  Enum take();

  /// Runs work of our own on the host, and keeps its errors from the program.
  /// Returns whether there was none.
  bool quietly(const std::function<void()>& work);
  /// Runs a call of the program's on the host. Returns whether the host accepted it.
  bool accepted(const std::function<void()>& work);

 private:
  struct Listener {
    void* callback = nullptr;
    void* argument = nullptr;
  };
  struct Message {
    Enum id, severity;
  };

  /// Moves the host's error to our flag. Returns whether there was one.
  bool collect();
  /// The program's, if its debug output is on.
  std::optional<Listener> listener();
  /// Runs work with the debug output turned to us. Returns its last message.
  static std::optional<Message> overhear(Listener program, const std::function<void()>& work);

  Enum flag_ = GL_NO_ERROR;
  std::optional<bool> has_debug_output_;
};

}  // namespace glimu::preload
