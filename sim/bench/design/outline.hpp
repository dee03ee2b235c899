// What a Verilog file declares and mentions: enough to choose files and put them in order.
#pragma once

#include <set>
#include <string>
#include <vector>

namespace glimu::design {

/// It sees every branch of an `ifdef`, so it may mention more than a build uses.
struct Outline {
  using Names = std::set<std::string, std::less<>>;

  Names units;     ///< The modules, interfaces, packages and so on that it declares.
  Names macros;    ///< Those that it defines.
  Names bound;     ///< The modules that it binds something into.
  Names words;     ///< Every identifier.
  Names scopes;    ///< Those before `::`, which may be packages.
  Names expanded;  ///< The macros that it uses.
  Names tested;    ///< Those that an `ifdef` asks for.
  std::vector<std::string> includes;
};

Outline outline_of(std::string_view text);

}  // namespace glimu::design
