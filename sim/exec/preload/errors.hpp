// One error flag and one debug output, for the host's errors and the unit's.
#pragma once

#include <functional>
#include <optional>

#include "preload/host.hpp"

namespace glimu::preload {

/// Whether the host is between glBegin and glEnd. If so, asking has raised GL_INVALID_OPERATION,
/// which is the error that the calling command must raise anyway.
inline bool refused_in_primitive() { return host_integer(GL_PACK_ALIGNMENT) == 0; }

/// Only `accepted` may be used between glBegin and glEnd.
class Errors {
 public:
  /// Records an error for glGetError, after any pending host error, and logs it for KHR_debug.
  void raise(Enum error, std::string_view command);
  Enum take();

  /// Runs our own calls on the host, and hides their errors from the program. Returns true if there
  /// was no error.
  bool quietly(const std::function<void()>& work);
  /// Runs one of the program's calls on the host. Returns whether the host accepted it.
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
  /// The program's debug callback, if its debug output is on.
  std::optional<Listener> listener();
  /// Runs `work` with the debug output redirected to us. Returns the last message.
  static std::optional<Message> overhear(Listener program, const std::function<void()>& work);

  Enum flag_ = GL_NO_ERROR;
  std::optional<bool> has_debug_output_;
};

}  // namespace glimu::preload
