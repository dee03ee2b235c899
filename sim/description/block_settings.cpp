#include "description/block_settings.hpp"

#include <fmt/ranges.h>

#include <cmath>
#include <functional>

#include "description/grid.hpp"
#include "support/errors.hpp"
#include "support/quoting.hpp"
#include "support/text.hpp"

namespace glimu {
namespace {

using Settings = BlockSettings;

// How a value is read and written.
struct Spelling {
  std::function<void(Block&, std::string_view)> read;
  std::function<std::string(const Block&)> write;
};

std::uint32_t count_in(std::string_view text, std::uint32_t least, std::uint32_t most,
                       std::string_view form) {
  const auto number = verilog_number(trimmed(text));
  if (!number || *number < least || *number > most)
    throw InputError("expected {} from {} to {}", form, least, most);
  return *number;
}

Spelling number(std::uint32_t Settings::*member, std::uint32_t least, std::uint32_t most) {
  return {[=](Block& block, std::string_view text) {
            block.set.*member = count_in(text, least, most, "a whole number");
          },
          [=](const Block& block) { return std::to_string(block.set.*member); }};
}

Spelling pair(Settings::Pair Settings::*member, char separator, std::uint32_t least,
              std::uint32_t most) {
  const std::string form = fmt::format("two numbers such as 4{}3, each", separator);
  return {[=](Block& block, std::string_view text) {
            const std::size_t middle = std::min(text.find(separator), text.size());
            block.set.*member = {
                count_in(text.substr(0, middle), least, most, form),
                count_in(text.substr(std::min(middle + 1, text.size())), least, most, form)};
          },
          [=](const Block& block) {
            return fmt::format("{}{}{}", (block.set.*member)[0], separator, (block.set.*member)[1]);
          }};
}

// The names are in the order of the values.
template <typename Choice>
Spelling choice(Choice Settings::*member, const std::vector<std::string_view>& names) {
  return {[=](Block& block, std::string_view text) {
            const auto found = std::ranges::find(names, text);
            if (found == names.end()) throw InputError("expected {}", fmt::join(names, " or "));
            block.set.*member = static_cast<Choice>(found - names.begin());
          },
          [=](const Block& block) {
            return std::string(names[static_cast<std::size_t>(block.set.*member)]);
          }};
}

Spelling list(std::vector<double> Settings::*member, bool is_whole) {
  return {[=](Block& block, std::string_view text) {
            const auto grid = rows_in(text);
            if (!grid || grid->rows.size() != 1 || (is_whole && grid->divisor != 1) ||
                std::ranges::any_of(grid->rows[0], [&](double one) {
                  return std::abs(one / grid->divisor) > 1 << 25 ||
                         (is_whole && one != std::round(one));
                }))
              throw InputError("expected one {}number, or one for each component",
                               is_whole ? "whole " : "");
            block.set.*member = grid->rows[0];
            for (double& one : block.set.*member) one /= grid->divisor;
          },
          [=](const Block& block) {
            return (block.set.*member).empty()
                       ? "0"
                       : fmt::format("{}", fmt::join(block.set.*member, ","));
          }};
}

// Decimals become whole numbers over a larger divisor, so that sums are exact.
void read_kernel(Block& block, std::string_view text) {
  constexpr double kLargest = 1e12;
  const Grid grid = block.kind == Block::kMatrix ? matrix_in(text) : filter_in(text);
  if (std::max(grid.rows.size(), grid.rows[0].size()) > 31)
    throw InputError("a kernel has at most 31 rows and columns");
  if (grid.bias != 0)
    throw InputError("this preset adds a bias; give its numbers, and the bias as offset");
  std::vector<double> numbers;
  for (const auto& row : grid.rows) numbers.insert(numbers.end(), row.begin(), row.end());
  numbers.push_back(grid.divisor);
  const auto is_whole = [](double one) {
    return std::abs(one - std::round(one)) <= std::abs(one) * 1e-14;
  };
  for (const double largest =
           std::abs(std::ranges::max(numbers, {}, [](double one) { return std::abs(one); }));
       double scale : {1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12}) {
    if (largest * scale > kLargest) break;
    if (!std::ranges::all_of(numbers, [&](double one) { return is_whole(one * scale); })) continue;
    scale = std::copysign(scale, grid.divisor);
    block.set.kernel.clear();
    for (const double one : numbers) block.set.kernel.push_back(std::llround(one * scale));
    block.set.divisor = block.set.kernel.back();
    block.set.kernel.pop_back();
    block.set.taps = {static_cast<std::uint32_t>(grid.rows[0].size()),
                      static_cast<std::uint32_t>(grid.rows.size())};
    return;
  }
  throw InputError("its numbers have more than 12 digits");
}

constexpr unsigned kinds(std::initializer_list<Block::Kind> list) {
  unsigned mask = 0;
  for (const Block::Kind kind : list) mask |= 1U << kind;
  return mask;
}

constexpr unsigned kStatistics = kinds({Block::kHistogram, Block::kMinmax});
constexpr unsigned kSums = kinds({Block::kMatrix, Block::kFilter});
constexpr unsigned kFilterOnly = kinds({Block::kFilter});
constexpr unsigned kStreams = kSums | kinds({Block::kTable});
constexpr unsigned kEveryKind = kStatistics | kStreams;

struct Key {
  std::string_view name;
  unsigned kinds;
  Spelling spelling;
  /// What a value other than the default leaves unchecked. `{}` is the value.
  std::string_view leaves_out{};
  /// For a key that is measured: whether these ports need it.
  bool (*is_measured_for)(const Block&) = nullptr;

  [[nodiscard]] bool suits(const Block& block) const { return (kinds >> block.kind & 1) != 0; }
};

const std::vector<Key>& keys() {
  constexpr std::uint32_t kLongest = 65535;
  const auto always = [](const Block&) { return true; };
  const auto has_pins = [](const Block& block) { return block.has(Block::kCoefficients); };
  const auto has_no_valid = [](const Block& block) {
    return !block.has(block.is_statistic() ? Block::kCountValid : Block::kOutValid);
  };
  static const std::vector<Key> all{
      {"size", kEveryKind, pair(&Settings::size, 'x', 1, 8192), "Every frame was {}."},
      {"blanking", kEveryKind, pair(&Settings::blanking, ',', 0, kLongest),
       "The idle cycles after a line and after a frame were never fewer than {}."},
      {"gaps", kEveryKind, choice(&Settings::has_gaps, {"no", "yes"}), "No line had a gap."},
      {"noise", kEveryKind, choice(&Settings::has_noise, {"no", "yes"}),
       "Pins were 0 while their valid or enable was low, so a core that samples them then passes."},
      {"reset", kEveryKind, number(&Settings::reset_cycles, 1, kLongest),
       "No reset was shorter than {} cycles."},
      {"sync", kEveryKind, number(&Settings::sync_cycles, 1, 1000)},
      {"start", kEveryKind, choice(&Settings::start, {"reset", "clear", "frame"}),
       "A {} followed each reset before anything was checked."},
      {"settle", kEveryKind, number(&Settings::settle, 1, kLongest),
       "The core was given {} cycles before a read or a clear, and after new coefficients or "
       "entries."},
      {"lanes", kEveryKind, number(&Settings::lanes, 1, Block::kMaxLanes)},
      {"components", kEveryKind, number(&Settings::components, 1, kComponentCount)},
      {"results", kStatistics, choice(&Settings::by_frame, {"running", "frame"})},
      {"read_gap", kinds({Block::kHistogram}), number(&Settings::read_gap, 0, 1000),
       "Reads were at least {} idle cycles apart."},
      {"overflow", kSums | kinds({Block::kHistogram}),
       choice(&Settings::may_wrap, {"clamp", "wrap"}),
       "Values beyond the range were allowed to wrap."},
      {"flush", kStreams, choice(&Settings::needs_flush, {"no", "yes"}),
       "Further frames pushed the last results out, so the core need not finish a frame by "
       "itself."},
      {"taps", kFilterOnly, pair(&Settings::taps, 'x', 1, 31)},
      {"kernel", kSums, {read_kernel, [](const Block& block) { return block.given.at("kernel"); }}},
      {"coefficient_limit", kSums, number(&Settings::coefficient_limit, 1, UINT32_MAX),
       "No coefficient was beyond {} either way."},
      {"offset", kSums, list(&Settings::offsets, false)},
      {"in_offset", kSums, list(&Settings::in_offsets, true)},
      {"anchor", kFilterOnly, pair(&Settings::anchor, ',', 0, 30)},
      {"shift", kFilterOnly, pair(&Settings::shift, ',', 0, 64),
       "The picture comes out moved by {}, so what comes before it is unchecked, and its last "
       "columns and rows are lost."},
      {"index", kinds({Block::kHistogram, Block::kTable}),
       choice(&Settings::index, {"top", "man", "spec"}), "", always},
      {"fraction", kSums, number(&Settings::fraction, 0, 40), "", has_pins},
      {"signed", kSums, choice(&Settings::sign, {"yes", "no", "magnitude"}), "", has_pins},
      {"round", kSums, choice(&Settings::rounding, {"floor", "nearest", "even"}), "", always},
      {"border", kFilterOnly,
       choice(&Settings::border, {"reduce", "zero", "replicate", "mirror", "copy", "ignore"}), "",
       always},
      {"latency", kStreams | kinds({Block::kHistogram}), number(&Settings::latency, 0, 1'000'000),
       "", has_no_valid},
  };
  return all;
}

const Key& key_named(const Block& block, std::string_view name) {
  std::vector<std::string_view> names;
  for (const Key& key : keys()) {
    if (!key.suits(block) && key.name == name)
      throw InputError("a {} has no such setting", block.kind_name());
    if (!key.suits(block)) continue;
    if (key.name == name) return key;
    names.push_back(key.name);
  }
  if (const std::string_view near = nearest(name, names); !near.empty())
    throw InputError("a {} has no such setting; is {} meant?", block.kind_name(), near);
  throw InputError("a {} has no such setting; it has {}", block.kind_name(),
                   fmt::join(names, ", "));
}

}  // namespace

void give_setting(Block& block, std::string_view assignment) try {
  const std::size_t middle = assignment.find('=');
  if (middle == std::string_view::npos) throw InputError("expected KEY=VALUE");
  const Key& key = key_named(block, trimmed(assignment.substr(0, middle)));
  const std::string_view text = trimmed(assignment.substr(middle + 1));
  key.spelling.read(block, text);
  block.given[std::string(key.name)] = text;
} catch (const InputError& error) {
  throw InputError("--set {}: {}", on_one_line(assignment), error.what());
}

Block with_settings(Block block, const SettingTexts& changes) {
  SettingTexts texts = changes;
  texts.merge(block.given);
  block.given = block.measured = {};
  block.set = {};
  for (const auto& [key, text] : texts) {
    if (!text.empty()) give_setting(block, key + '=' + text);
  }
  return block;
}

std::vector<std::string> keys_to_measure(const Block& block) {
  std::vector<std::string> names;
  for (const Key& key : keys()) {
    if (key.suits(block) && key.is_measured_for != nullptr && key.is_measured_for(block) &&
        !block.given.contains(key.name))
      names.emplace_back(key.name);
  }
  return names;
}

SettingTexts settings_of(const Block& block) {
  Block shown = block;
  shown.set.lanes = block.lanes;
  shown.set.components = block.components();
  SettingTexts texts{{"kind", std::string(block.kind_name())}};
  for (const Key& key : keys()) {
    if (!key.suits(block) || (key.is_measured_for != nullptr && !key.is_measured_for(block)))
      continue;
    // These have no value unless they are given.
    const bool is_optional = key.name == "size" || key.name == "anchor" || key.name == "kernel" ||
                             key.name == "coefficient_limit";
    if (!is_optional || block.given.contains(key.name))
      texts.emplace(key.name, key.spelling.write(shown));
  }
  return texts;
}

std::string set_options(const SettingTexts& texts) {
  std::string options;
  for (const auto& [key, text] : texts) options += " --set " + shell_quoted(key + '=' + text);
  return options;
}

std::string left_out_by(const Block& block, std::string_view name) {
  if (name == "border" && block.set.border == Settings::Border::kIgnore)
    return "Pixels whose window crosses the edge were counted, but their values were not checked.";
  const Key& key = key_named(block, name);
  const std::string text = key.spelling.write(block);
  if (key.leaves_out.empty() || text == key.spelling.write({block.kind})) return "";
  return fmt::format(fmt::runtime(key.leaves_out), text);
}

std::vector<std::string> not_checked(const Block& block) {
  std::vector<std::string> sentences;
  for (const auto& [key, text] : block.given) {
    if (std::string sentence = left_out_by(block, key); !sentence.empty())
      sentences.push_back(std::move(sentence));
  }
  if (!block.measured.empty()) {
    std::vector<std::string_view> names;
    for (const auto& [key, text] : block.measured) names.push_back(key);
    sentences.push_back(
        fmt::format("These settings were measured, so check that they are what you meant, and then "
                    "pin them: {}.",
                    fmt::join(names, ", ")));
  }
  const auto without = [&](Block::Role role, bool matters, const char* sentence) {
    if (matters && !block.has(role)) sentences.emplace_back(sentence);
  };
  without(Block::kReset, true,
          "The core has no reset, so it started only from its initial values.");
  without(Block::kInValid, true, "The core has no in_valid, so there were no gaps.");
  without(Block::kOutReady, !block.is_statistic(),
          "The core has no out_ready, so there was no backpressure.");
  sentences.emplace_back(
      "Outputs without a role, and other values of tied inputs and of parameters, were not "
      "checked.");
  return sentences;
}

}  // namespace glimu
