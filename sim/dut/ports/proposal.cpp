#include "ports/proposal.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "ports/block_roles.hpp"
#include "ports/conventions.hpp"
#include "support/text.hpp"

namespace glimu::ports {
namespace {

// "pixelIn_r2" gives " pixel in r ".
std::string words_in_name(const std::string& name) {
  std::string words = " ";
  for (std::size_t at = 0; at < name.size(); ++at) {
    const auto letter = static_cast<unsigned char>(name[at]);
    const bool starts_word = at != 0 && std::isupper(letter) != 0 &&
                             std::islower(static_cast<unsigned char>(name[at - 1])) != 0;
    if ((starts_word || std::isalpha(letter) == 0) && !words.ends_with(' ')) words += ' ';
    if (std::isalpha(letter) != 0) words += name[at];
  }
  return lower_case(words) + ' ';
}

// A clue is part of a word. A space before or after it marks the word's start or end.
bool has_clue(const Declared& port, std::string_view clues) {
  const std::string words = words_in_name(port.name);
  return std::ranges::any_of(split(clues, '|'), [&](std::string_view clue) {
    return words.find(clue) != std::string::npos;
  });
}

struct Guess {
  std::string_view role, clues;
  bool is_list = false;
};

constexpr std::string_view kValidClues =
    "valid|href|vld| de | den | dv |dvi|dvo|lval|clken| stb | ce ";
constexpr std::string_view kFirstClues = "user|sof|first|start";
constexpr std::string_view kLastClues = "last|eol";
constexpr std::string_view kSyncClues = "vsync|v sync| vs |fsync|vsyn| sync ";
constexpr std::string_view kIndexClues = "addr|adr|index|idx| bin ";
constexpr std::string_view kDataClues =
    "data|pix|din|dout|raw|rgb|yuv|gray|grey|sample|img|value| r | g | b | y | u | v "
    "|red|green|blue| cb | cr ";

// The more particular roles come first.
constexpr auto kGuesses = std::to_array<Guess>({
    {"clear", "clear|clr"},
    {"read_enable", " rd|read | ren | re "},
    {"write_enable", " wr|write|wen| we "},
    {"read_bin", kIndexClues},
    {"write_index", kIndexClues},
    {"write_data", " wr|write|wdat|lut|table", true},
    {"coefficients", "coe|kern|matrix|weight|tap| c | k | m | w | a ", true},
    {"minimum", "min", true},
    {"maximum", "max", true},
    {"count", "count|cnt|hist|data|dout| q ", true},
    {"in_sync", kSyncClues},
    {"out_sync", kSyncClues},
    {"in_ready", "ready|rdy"},
    {"out_ready", "ready|rdy"},
    {"in_valid", kValidClues},
    {"out_valid", kValidClues},
    {"count_valid", "valid|vld| ack "},
    {"in_first", kFirstClues},
    {"out_first", kFirstClues},
    {"in_last", kLastClues},
    {"out_last", kLastClues},
    {"in_data", kDataClues, true},
    {"out_data", kDataClues, true},
});

bool is_active_low(const Declared& port) {
  return has_clue(port, " n | ni | b | l |rstn|resetn| nrst| nreset|rstb");
}

class Proposer {
 public:
  Proposer(const Block& block, const std::string& top, std::span<const Declared> ports)
      : block_(block), free_(ports.begin(), ports.end()), proposal_{top} {}

  Proposal propose() {
    for (const Declared& port : take([](const Declared& one) {
           return one.is_input && one.width == 1 &&
                  (looks_like_reset(one.name) ||
                   (looks_like_clock(one.name) && !has_clue(one, "en ")));
         })) {
      proposal_.port.push_back(
          looks_like_reset(port.name)
              ? fmt::format("rst={}{}", is_active_low(port) ? "!" : "", port.name)
              : "clk=" + port.name);
    }
    const std::vector<Role> roles = block_roles(block_.kind);
    for (const Guess& guess : kGuesses) {
      if (const auto role = std::ranges::find(roles, guess.role, &Role::name); role != roles.end())
        assign(*role, guess);
    }
    for (const Declared& port : free_) {
      if (port.is_input)
        proposal_.tie.push_back(
            port.name +
            (port.width == 1 && has_clue(port, " en |enable|clken| cke ") ? "=1" : "=0"));
    }
    choose_settings();
    return std::move(proposal_);
  }

 private:
  std::vector<Declared> take(const auto& wanted) {
    const auto rest = std::ranges::stable_partition(free_, std::not_fn(wanted));
    std::vector<Declared> taken(rest.begin(), rest.end());
    free_.erase(rest.begin(), rest.end());
    return taken;
  }

  void assign(const Role& role, const Guess& guess) {
    const auto fits = [&](const Declared& port) {
      return port.is_input == role.is_input && port.width != 0 &&
             (port.width == 1) == (role.most == 1);
    };
    auto first = std::ranges::find_if(
        free_, [&](const Declared& port) { return fits(port) && has_clue(port, guess.clues); });
    const bool has_name = first != free_.end();
    if (!has_name && !role.is_optional) first = std::ranges::find_if(free_, fits);
    if (first == free_.end()) {
      if (!role.is_optional)
        proposal_.advice.push_back(fmt::format("No port was found for {}.", role.name));
      return;
    }
    const Declared model = *first;
    std::vector<std::string> names;
    for (const Declared& port : take([&](const Declared& one) {
           return one.name == model.name ||
                  (guess.is_list && fits(one) && one.width == model.width &&
                   has_clue(one, guess.clues) == has_name);
         }))
      names.push_back(port.name);
    proposal_.port.push_back(fmt::format("{}={}", role.name, fmt::join(names, ",")));
    found_[role.name] = {names.size(), model.width};
  }

  void choose_settings() {
    for (const auto& [key, text] : block_.given) proposal_.set.push_back(key + '=' + text);
    const auto add = [&](const std::string& key, const std::string& text, const char* advice) {
      if (block_.given.contains(key)) return;
      proposal_.set.push_back(key + '=' + text);
      proposal_.advice.emplace_back(advice);
    };
    if (const auto [count, width] = found_["in_data"]; count == 1 && width >= 24)
      add("components", width % 3 == 0 ? "3" : "4",
          "components splits a wide port into equal parts, from its lowest bits.");
    if (block_.is_statistic() && !found_.contains("clear") &&
        (found_.contains("in_sync") || found_.contains("in_first")))
      add("results", "frame",
          "results=frame expects each frame's own results; leave it out if they add up.");
    if (block_.kind == Block::kFilter)
      add("size", "640x480", "size must be the frame size that the core is built for.");
    if (block_.has_sums() && !found_.contains("coefficients"))
      add("kernel",
          block_.kind == Block::kFilter ? "1,2,1; 2,4,2; 1,2,1 / 16" : "1,0,0; 0,1,0; 0,0,1",
          "kernel must be the core's own coefficients.");
    if (const std::size_t taps = found_["coefficients"].first;
        block_.kind == Block::kFilter && taps > 1 && taps != 9)
      add("taps", fmt::format("{0}x{0}", std::lround(std::sqrt(taps))),
          "taps must be the filter's columns and rows.");
  }

  const Block& block_;
  std::vector<Declared> free_;
  std::map<std::string, std::pair<std::size_t, unsigned>>
      found_;  // each role's ports, and their bits
  Proposal proposal_;
};

}  // namespace

Proposal propose(const Block& block, const std::string& top, std::span<const Declared> ports) {
  return Proposer(block, top, ports).propose();
}

}  // namespace glimu::ports
