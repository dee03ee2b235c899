// Reads a waveform back with GTKWave's own converter.
#pragma once

#include <map>
#include <sstream>

#include "testing.hpp"

namespace glimu::test {

class Waveform {
 public:
  explicit Waveform(const Path& path) {
    std::istringstream vcd(path.extension() == ".vcd" ? read_start(path, SIZE_MAX)
                                                      : Scratch().run("fst2vcd " + word(path)).out);
    const auto next = [&] {
      std::string token;
      vcd >> token;
      return token;
    };
    std::vector<std::string> scopes{""};
    for (std::string token = next(); !token.empty() && token != "$enddefinitions"; token = next()) {
      if (token == "$upscope") scopes.pop_back();
      if (token != "$scope" && token != "$var") continue;
      next();
      if (token == "$scope") {
        scopes.push_back(scopes.back() + next() + '.');
        continue;
      }
      next();
      const std::string code = next();
      const std::string name = next();
      const std::string range = next();
      codes_[scopes.back() + name + (range == "$end" ? "" : range)] = code;
    }
    for (std::string token = next(); !token.empty(); token = next()) {
      if (token[0] == '#') {
        end = std::stoull(token.substr(1));
        start = std::min(start, end);
      } else if (token[0] == 'b' || token[0] == 's') {
        changes_[next()][end] = token.substr(1);
      } else if (token[0] != '$') {
        changes_[token.substr(1)][end] = token.substr(0, 1);
      }
    }
  }

  [[nodiscard]] bool has(const std::string& name) const { return codes_.contains(name); }

  /// The value that the edge at the end of a cycle samples.
  [[nodiscard]] std::string at(const std::string& name, Cycle cycle) const {
    const auto& changes = changes_.at(codes_.at(name));
    const auto after = changes.upper_bound(10 * cycle + 9);
    return after == changes.begin() ? "" : std::prev(after)->second;
  }
  [[nodiscard]] std::uint64_t number(const std::string& name, Cycle cycle) const {
    const std::string bits = at(name, cycle);
    return std::stoull(bits.substr(bits.size() - std::min<std::size_t>(bits.size(), 32)), nullptr,
                       2);
  }

  std::uint64_t start = UINT64_MAX;
  std::uint64_t end = 0;

 private:
  std::map<std::string, std::string> codes_;
  std::map<std::string, std::map<std::uint64_t, std::string>> changes_;
};

}  // namespace glimu::test
