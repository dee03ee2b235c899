// The C++ that joins the adapter to a Verilated top module's ports.
#pragma once

#include "ports/unit_roles.hpp"

namespace glimu::design {

class Harness {
 public:
  /// Reads the ports from the header that Verilator has written.
  explicit Harness(std::string_view header);

  [[nodiscard]] const std::vector<ports::Declared>& ports() const { return ports_; }
  /// Defines the struct `Wired`, which has a member for each of the data sheets' ports.
  [[nodiscard]] std::string code(const ports::Wiring& wiring) const;

 private:
  std::vector<ports::Declared> ports_;
  std::map<std::string, std::string> members_;  // their names in C++
};

}  // namespace glimu::design
