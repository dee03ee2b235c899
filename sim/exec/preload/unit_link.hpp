// The connection to one GL context's unit, in `glimu exec`.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "preload/client_memory.hpp"
#include "server/wire.hpp"

namespace glimu::preload {

/// Makes glimu wait for this process, even if its parent ends first.
void announce_presence();

struct Outcome {
  Enum error = GL_NO_ERROR;
  bool served = true;
  Bytes bytes{};
  Bytes written{};              ///< For each byte, a mask of the bits that were written.
  std::vector<float> output{};  ///< RGBA, to be drawn or loaded. None if a sink has taken them.
};

/// It connects at its first call, so a context that makes no use of the unit costs nothing.
class UnitLink {
 public:
  /// Runs a script command, with the unpack modes of its data. `origin` is the program's own call,
  /// if it differs.
  Outcome call(std::string_view name, const std::vector<double>& numbers,
               std::span<const ClientImage> data = {}, std::string_view origin = {});

  /// Until it connects, the unit is in its initial state.
  [[nodiscard]] bool connected() const { return wire_.has_value(); }
  [[nodiscard]] bool in_color_mode() const { return status_.in_color_mode; }
  /// Whether any stage acts on images with this number of dimensions.
  [[nodiscard]] bool acts_on(int dimensions) const { return status_.routes[dimensions - 1].busy; }
  /// The output size of such an image. A negative side is kept, so that the host refuses it.
  [[nodiscard]] gl::Size size_after(gl::Size size, int dimensions) const;

  void set_modes(Direction direction, const gl::StorageModes& modes);
  /// Copies the host's scales, biases and maps to the unit's context, where they have changed.
  void copy_transfer_state(bool for_indices);

  /// For pushes and pops that the host has accepted.
  void push_attributes(std::uint32_t mask);
  void pop_attributes();

 private:
  using Values = std::map<Enum, double>;
  struct Pushed {
    std::uint32_t mask;
    Values transfer;
  };

  void connect();
  void set(Values& sent, std::string_view command, Enum name, double value, double initial);
  void copy_map(Enum map);

  std::optional<exec::Wire> wire_;
  pid_t process_ = 0;  // the process that connected
  exec::Status status_;
  // What the unit's context has been sent.
  Values modes_, transfer_;
  std::map<Enum, std::vector<float>> maps_;
  std::vector<Pushed> pushed_;
};

}  // namespace glimu::preload
