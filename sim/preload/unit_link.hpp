// The connection to one GL context's unit, in `glimu exec`.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "exec/wire.hpp"
#include "preload/host.hpp"

namespace glimu::preload {

/// Gives so many bytes of a call's data, or fewer if it has no more.
using Fetch = std::function<std::span<const std::uint8_t>(std::size_t)>;

struct Outcome {
  Enum error = GL_NO_ERROR;
  std::vector<std::uint8_t> bytes;
  std::vector<std::uint8_t> written;  ///< For each byte, the bits that count.

  void store(std::uint8_t* memory) const;
};

/// It connects at its first call, so a context that makes no use of the unit costs nothing.
class UnitLink {
 public:
  /// Runs a script command. `origin` is the program's call, if that is another.
  Outcome call(std::string_view name, const std::vector<double>& numbers, const Fetch& fetch = {},
               std::string_view origin = {});

  /// These copy the host's state to the unit's context, as far as it has changed.
  void copy_pack_modes();
  void copy_unpack_modes();
  void use_default_unpack_modes();
  void copy_transfer_state(bool for_indices);

 private:
  void set(std::string_view command, Enum name, double value, double initial);
  void copy_map(Enum map);

  std::optional<exec::Wire> wire_;
  std::map<Enum, double> values_;
  std::map<Enum, std::vector<float>> maps_;
};

}  // namespace glimu::preload
