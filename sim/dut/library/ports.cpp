#include "library/ports.hpp"

#include <algorithm>
#include <bit>
#include <charconv>
#include <map>
#include <regex>
#include <utility>

#include "core/pins.hpp"
#include "support/errors.hpp"
#include "support/quoting.hpp"
#include "support/text.hpp"

namespace glimu::design {
namespace {

struct Declared {
  std::string member;  // its name in C++
  bool input;
  unsigned width;  // 0 for an array
};

// Verilator writes an awkward character as __0 and its code, and puts __SYM__ before a keyword.
std::string verilog_name(std::string name) {
  if (name.starts_with("__SYM__")) name.erase(0, 7);
  for (std::size_t at = 0; (at = name.find("__0", at)) != std::string::npos; ++at)
    name.replace(at, 5, 1, static_cast<char>(std::stoi(name.substr(at + 3, 2), nullptr, 16)));
  return name;
}

std::map<std::string, Declared> ports_in(std::string_view header) {
  const std::regex plain(R"(\s*VL_(INOUT|IN|OUT)\w*\(\(?&(\w+)([^,]*),(-?\d+),(-?\d+).*)");
  std::map<std::string, Declared> ports;
  for (const std::string_view line : split(header, '\n')) {
    std::cmatch parts;
    if (!std::regex_match(line.begin(), line.end(), parts, plain)) continue;
    const unsigned width = std::abs(std::stoi(parts[4]) - std::stoi(parts[5])) + 1;
    ports[verilog_name(parts[2])] = {parts[2], parts[1] == "IN", parts[3].length() > 1 ? 0 : width};
  }
  return ports;
}

// 12, 0xC, 4'hC, 'b1100, '0 or '1.
std::optional<std::uint64_t> tie_value(std::string text, unsigned width) {
  if (text == "'1" && width <= 64) return width == 0 ? 1 : ~0ULL >> (64 - width);
  std::erase(text, '_');
  std::ranges::transform(text, text.begin(), [](unsigned char c) { return std::tolower(c); });
  std::smatch parts;
  if (text.size() > 99 ||
      !std::regex_match(text, parts, std::regex(R"((?:(?:\d*'s?|0)([bodhx]))?([0-9a-f]+)|'0)")))
    return std::nullopt;
  const std::string digits = parts[2].matched ? parts[2].str() : "0";
  const int base = parts[1] == "b"                      ? 2
                   : parts[1] == "o"                    ? 8
                   : parts[1] == "h" || parts[1] == "x" ? 16
                                                        : 10;
  std::uint64_t value = 0;
  const auto [end, error] =
      std::from_chars(digits.data(), digits.data() + digits.size(), value, base);
  if (error != std::errc() || *end != '\0') return std::nullopt;
  return value;
}

bool is_prot(std::string_view name) { return name.ends_with("awprot") || name.ends_with("arprot"); }

class PortCheck {
 public:
  PortCheck(std::string_view header, std::string top)
      : top_(std::move(top)), left_(ports_in(header)) {}

  std::string run(const std::vector<std::string>& ties, const Description& unit) {
    const unsigned lanes = unit.config.lanes;
    expect("aclk", true, 1);
    for (const Port& port : unit.kind->inputs()) expect(port.name, true, port.width(lanes));
    for (const Port& port : unit.kind->outputs()) expect(port.name, false, port.width(lanes));
    std::vector<std::string_view> extras;
    for (const auto& [name, port] : left_) {
      if (!is_prot(name)) extras.push_back(name);
    }
    for (const std::string_view name : missing_) {
      const std::string_view near = nearest(name, extras);
      complain(name, near.empty() ? "is missing" : fmt::format("is missing; is {} meant?", near));
    }
    for (const std::string& tie : ties) take(tie);
    for (const auto& [name, port] : left_) {
      if (port.input && is_prot(name)) {
        tie(port, 0);
      } else if (port.input) {
        complain(name, fmt::format("is an input that the data sheet lacks; give it a value with "
                                   "--tie {}=0",
                                   name));
      }
    }
    if (!problems_.empty()) throw InputError(problems_);
    return ties_;
  }

 private:
  void complain(std::string_view port, std::string_view problem) {
    problems_ += fmt::format("{}{}: port {} {}", problems_.empty() ? "" : "\n", top_,
                             printable(port), printable(problem));
  }

  void expect(std::string_view name, bool input, unsigned width) {
    const auto found = left_.extract(std::string(name));
    if (found.empty()) return missing_.push_back(name);
    const Declared& port = found.mapped();
    if (port.input != input) {
      complain(name, input ? "must be an input" : "must be an output");
    } else if (port.width != width) {
      complain(name, fmt::format("{}, and must have {} in this configuration",
                                 port.width == 0 ? "is an unpacked array"
                                                 : "has " + counted(port.width, "bit"),
                                 counted(width, "bit")));
    }
  }

  void take(const std::string& request) {
    const std::string name = request.substr(0, request.find('='));
    const auto found = left_.extract(name);
    if (found.empty() || !found.mapped().input)
      return complain(name, "can't be tied: --tie is for each extra input, once");
    const Declared& port = found.mapped();
    const auto value =
        tie_value(request.substr(std::min(name.size() + 1, request.size())), port.width);
    if (!value) {
      complain(name, "needs a value of up to 64 bits, such as 1, 0x1F or 4'b0101");
    } else if (std::cmp_greater(std::bit_width(*value), port.width)) {
      complain(name, port.width == 0 ? "is an array, which can be tied only to 0"
                                     : fmt::format("has {}, too few for {}",
                                                   counted(port.width, "bit"), *value));
    } else {
      tie(port, *value);
    }
  }

  void tie(const Declared& port, std::uint64_t value) {
    ties_ += fmt::format("tie(top_.{}, {}ULL);\n", port.member, value);
  }

  std::string top_;
  std::map<std::string, Declared> left_;
  std::vector<std::string_view> missing_;
  std::string problems_, ties_;
};

}  // namespace

std::string check_ports(std::string_view header, const std::string& top,
                        const std::vector<std::string>& ties, const Description& unit) {
  return PortCheck(header, top).run(ties, unit);
}

}  // namespace glimu::design
