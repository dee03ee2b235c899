#include "ports/proposal.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <tuple>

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
  std::string_view role, clues;  ///< The best clue comes first.
  bool is_list = false;
  std::string_view doubts{};  ///< A port with one of these clues is taken only for want of others.
};

constexpr std::string_view kValidClues =
    "valid|href|vld| de | den | dv |dvi|dvo|lval|clken|clk en| ce | stb ";
constexpr std::string_view kFirstClues = "user|sof|first|start";
constexpr std::string_view kLastClues = "last|eol";
constexpr std::string_view kSyncClues = "vsync|v sync| vs |fsync|vsyn| sync ";
constexpr std::string_view kIndexClues = "addr|adr|index|idx| bin ";
constexpr std::string_view kDataClues =
    "data|pix|din|dout|raw|rgb|yuv|gray|grey|sample|img|value| r | g | b | y | u | v "
    "|red|green|blue| cb | cr | ri | gi | bi | ro | go | bo ";
constexpr std::string_view kSideClues =
    "meta|sync|type|user|keep|strb|mode|param|cfg|rdata|wdata| wb |width|height";

// The more particular roles come first.
constexpr auto kGuesses = std::to_array<Guess>({
    {"clear", "clear|clr"},
    {"read_enable", " rd|read | ren | re | out en| wb stb "},
    {"write_enable", " wr|write|wen| we "},
    {"read_bin", kIndexClues, false, " in | wr|write"},
    {"write_index", kIndexClues},
    {"write_data", " wr|write|wdat|lut|table", true},
    {"coefficients", "coe|kern|matrix|weight|tap| c | k | m | w | a ", true},
    {"minimum", "min|lo |low|dark|least", true},
    {"maximum", "max|hi |high|bright|most", true},
    {"count", "count|cnt|hist|data|dout| q ", true},
    {"in_sync", kSyncClues},
    {"out_sync", kSyncClues},
    {"read_ready", "wb stall|waitreq"},
    {"in_ready", "ready|rdy"},
    {"out_ready", "ready|rdy"},
    {"in_valid", kValidClues, false, "line|frame|cfg| wb "},
    {"out_valid", kValidClues, false, "line|frame|cfg| wb "},
    {"count_valid", "valid|vld| ack "},
    {"in_first", kFirstClues},
    {"out_first", kFirstClues},
    {"in_last", kLastClues},
    {"out_last", kLastClues},
    {"in_data", kDataClues, true, kSideClues},
    {"out_data", kDataClues, true, kSideClues},
});

constexpr BlockSettings::Pair kUsualSize{640, 480};

bool is_active_low(const Declared& port) {
  return has_clue(port, " n | ni | b | l |rstn|resetn| nrst| nreset|rstb|resetb");
}

class Proposer {
 public:
  Proposer(const Block& block, const std::string& top, std::span<const Declared> ports)
      : block_(block), free_(ports.begin(), ports.end()), proposal_{top} {}

  Proposal propose() {
    for (const Declared& port : take([](const Declared& one) {
           return one.is_input && one.width == 1 &&
                  (looks_like_reset(one.name) ||
                   (looks_like_clock(one.name) && !has_clue(one, "en |enable| ce ")));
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
      if (port.is_input) proposal_.tie.push_back(fmt::format("{}={}", port.name, tie_for(port)));
    }
    choose_settings();
    return std::move(proposal_);
  }

 private:
  std::vector<Declared> take(const auto& wanted) {
    std::vector<Declared> taken;
    std::ranges::copy_if(free_, std::back_inserter(taken), wanted);
    std::erase_if(free_, wanted);
    return taken;
  }

  std::uint32_t tie_for(const Declared& port) {
    if (port.width == 1) return has_clue(port, " en |enable|clken| cke | cyc |line valid") ? 1 : 0;
    const bool is_width = has_clue(port, "width| cols |hsize|hdisp");
    if (!is_width && !has_clue(port, "height| rows |vsize|vdisp")) return 0;
    has_size_pins_ = true;
    return (block_.is_sized() ? block_.set.size : kUsualSize)[is_width ? 0 : 1];
  }

  // Whatever their names, so many inputs of one width can hardly be anything else.
  void assign_square_of_coefficients() {
    for (const Declared& model : free_) {
      const auto is_alike = [width = model.width](const Declared& one) {
        return one.is_input && one.width == width && width > 1 && !has_clue(one, kDataClues) &&
               !has_clue(one, kSideClues);
      };
      const auto count = std::ranges::count_if(free_, is_alike);
      if (const auto side = std::lround(std::sqrt(count)); side < 3 || side * side != count)
        continue;
      return note("coefficients", take(is_alike));
    }
  }

  void assign(const Role& role, const Guess& guess) {
    const auto fits = [&](const Declared& port) {
      return port.is_input == role.is_input && port.width != 0 &&
             (port.width == 1) == (role.most == 1);
    };
    const std::vector<std::string_view> clues = split(guess.clues, '|');
    // The least is the best.
    const auto rank = [&](const Declared& port) {
      const auto clue =
          std::ranges::find_if(clues, [&](std::string_view one) { return has_clue(port, one); });
      const bool has_name = clue != clues.end();
      return std::tuple{!fits(port) || (!has_name && role.is_optional),
                        !guess.doubts.empty() && has_clue(port, guess.doubts), !has_name, clue};
    };
    const auto best = std::ranges::min_element(free_, {}, rank);
    if (best == free_.end() || std::get<0>(rank(*best))) {
      if (role.name == "coefficients") assign_square_of_coefficients();
      if (!role.is_optional)
        proposal_.advice.push_back(fmt::format("No port was found for {}.", role.name));
      return;
    }
    const Declared model = *best;
    const auto likeness = [&](const Declared& port) {
      const auto [is_unfit, is_doubtful, has_no_name, clue] = rank(port);
      return std::tuple{is_unfit, is_doubtful, has_no_name, port.width};
    };
    note(role.name, take([&](const Declared& one) {
           return one.name == model.name || (guess.is_list && likeness(one) == likeness(model));
         }));
  }

  void note(const std::string& role, const std::vector<Declared>& ports) {
    std::vector<std::string> names;
    for (const Declared& port : ports)
      names.push_back((has_clue(port, "stall|waitreq") ? "!" : "") + port.name);
    proposal_.port.push_back(fmt::format("{}={}", role, fmt::join(names, ",")));
    found_[role] = {names.size(), ports[0].width};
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
    if (found_.contains("in_sync"))
      proposal_.advice.emplace_back(
          "in_sync is high between frames. If yours is high during them, write in_sync=!PORT, "
          "without out_sync.");
    if (block_.kind == Block::kFilter || has_size_pins_)
      add("size", fmt::format("{}", fmt::join(kUsualSize, "x")),
          has_size_pins_ ? "size must agree with the ties of the width and the height."
                         : "size must be the frame size that the core is built for.");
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
  bool has_size_pins_ = false;
  Proposal proposal_;
};

}  // namespace

Proposal propose(const Block& block, const std::string& top, std::span<const Declared> ports) {
  return Proposer(block, top, ports).propose();
}

}  // namespace glimu::ports
