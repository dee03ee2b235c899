#include "waves/layout.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/pins.hpp"
#include "ports/wiring.hpp"
#include "requests/names.hpp"

namespace glimu::waves {
namespace {

// GTKWave's trace flags.
enum Radix : unsigned { kText = 0x40, kHex = 0x22, kDecimal = 0x24, kBinary = 0x28 };

// A name that starts with '.' is within one component of lane 0, one with '/' within the pipeline,
// and one with '=' is a role. A '{}' stands for a component.
struct Row {
  std::string name;
  Radix radix = kBinary;
};

struct Group {
  std::string_view title;
  bool per_component;
  std::vector<Row> rows;
};

// A row for each port of these channels, with the model's value below each output.
std::vector<Row> port_rows(std::initializer_list<Port::Channel> channels) {
  std::vector<Row> rows;
  for (const Port::Channel channel : channels) {
    if (channel == Port::kWriteAddress) rows.push_back({"bus.write_register", kText});
    if (channel == Port::kReadAddress) rows.push_back({"bus.read_register", kText});
    for (const Port::Role role : {Port::kValid, Port::kReady, Port::kPayload}) {
      const auto add = [&](const auto& ports, std::initializer_list<const char*> scopes) {
        for (const Port& port : ports) {
          if (port.channel != channel || port.role != role) continue;
          for (const char* scope : scopes)
            rows.push_back(
                {fmt::format("{}{}", scope, port.name), port.width(1) > 4 ? kHex : kBinary});
        }
      };
      add(kAllInputPorts, {"="});
      add(kAllOutputPorts, {"=", "model."});
    }
  }
  return rows;
}

// A pipeline stage's internal signals, followed by its outputs.
Group stage(std::string_view title, std::string_view instance, std::vector<Row> rows,
            const char* result) {
  rows.insert(rows.begin(), {"on"});
  rows.insert(rows.end(),
              {{fmt::format("gen_component[{{}}].{}", result), kHex}, {"tag_out"}, {"overflow"}});
  for (Row& row : rows) row.name = fmt::format("/{}.{}", instance, row.name);
  return {title, true, std::move(rows)};
}

Group sum(std::string_view title, std::string_view instance, std::vector<Row> rows = {}) {
  return stage(title, instance, std::move(rows), "u_dot.result_q");
}

Group table(std::string_view title, std::string_view instance) {
  return stage(title, instance, {{"gen_component[{}].address3_q", kDecimal}}, "value5_q");
}

std::vector<Group> groups() {
  return {
      {"GL call",
       false,
       {{"gl.call", kText},
        {"gl.line", kText},
        {"check.mismatch"},
        {"check.cycle", kDecimal},
        {"=aclk"},
        {"=aresetn"}}},
      {"stream in", false, port_rows({Port::kStreamIn})},
      {"framer",
       false,
       {{"/u_framer.x_q", kDecimal},
        {"/u_framer.y_q", kDecimal},
        {"/u_framer.padding_q"},
        {"/u_framer.faults_q"}}},
      sum("scale 0", "u_scale"),
      table("table 0", "u_table"),
      sum("convolution", "u_convolution", {{"place"}, {"gen_component[{}].u_window.latest", kHex}}),
      sum("scale 1", "u_post_convolution_scale"),
      table("table 1", "u_post_convolution_table"),
      sum("matrix", "u_matrix"),
      sum("scale 2", "u_post_matrix_scale"),
      table("table 2", "u_post_matrix_table"),
      {"clamp", true, {{".u_clamp.raw", kHex}, {".value_q", kHex}}},
      {"index",
       true,
       {{".u_index.log2_width", kDecimal}, {".u_index.spec_rule"}, {".u_index.bin", kDecimal}}},
      {"counters",
       true,
       {{".u_counters.increment"},
        {".u_counters.clear"},
        {".u_counters.hit1_q"},
        {".u_counters.hit2_q"},
        {".u_counters.hit3_q"},
        {".u_counters.u_ram.write"},
        {".u_counters.write_bin_q", kDecimal},
        {".u_counters.result_q", kDecimal}}},
      {"min/max",
       true,
       {{".u_minmax.track"}, {".u_minmax.minimum", kHex}, {".u_minmax.maximum", kHex}}},
      {"stream out", false, port_rows({Port::kStreamOut})},
      {"register writes", false,
       port_rows({Port::kWriteAddress, Port::kWriteData, Port::kWriteResponse})},
      {"register reads", false, port_rows({Port::kReadAddress, Port::kReadData})},
  };
}

std::vector<Group> block_groups(const Block& block) {
  using enum Block::Role;
  const auto rows = [](std::vector<Row> first, std::initializer_list<Block::Role> roles) {
    for (const Block::Role role : roles)
      first.push_back({fmt::format("={}", Block::kRoleNames[role]), kDecimal});
    return first;
  };
  Group results{
      "results", false,
      rows({}, {kReadEnable, kReadReady, kReadBin, kCountValid, kCount, kMinimum, kMaximum,
                kOutSync, kOutValid, kOutReady, kOutFirst, kOutLast, kOutData})};
  for (const std::string& name : expected_names(block))
    results.rows.push_back({"model." + name, kDecimal});
  Group calls = groups().front();
  calls.title = "call";
  return {calls,
          {"input", false,
           rows({{"input.frame", kDecimal}, {"input.x", kDecimal}, {"input.y", kDecimal}},
                {kClear, kInSync, kInValid, kInReady, kInFirst, kInLast, kInData})},
          results,
          {"settings", false, rows({}, {kWriteEnable, kWriteIndex, kWriteData, kCoefficients})}};
}

// The start of the first path that contains `sign`. So glimu's own modules are found in any
// wrapper.
std::string scope_before(const WaveFile& file, std::string_view sign) {
  for (const std::string& path : file.paths()) {
    if (const std::size_t at = path.find(sign); at != std::string::npos)
      return path.substr(0, at + 1);
  }
  return "";
}

std::vector<std::string> paths_of(const Row& row, const WaveFile& file, const TopPorts& ports,
                                  unsigned component) {
  const auto filled = [&](const std::string& pattern) {
    return fmt::format(fmt::runtime(pattern), component);
  };
  const std::string rest = row.name.substr(1);
  if (row.name[0] == '/') return {scope_before(file, ".u_framer.") + filled(rest)};
  if (row.name[0] == '.') {
    return {scope_before(file, ".gen_lane[0].u_lane.") +
            filled("gen_lane[0].u_lane.gen_component[{}]." + rest)};
  }
  if (row.name[0] != '=') return {row.name};
  std::vector<std::string> paths;
  if (ports.by_role.contains(rest)) {
    for (const std::string& port : ports::ports_named_in(ports.by_role.at(rest)))
      paths.push_back("rtl." + port);
  }
  return paths;
}

// A waveform does not say which are registers. Names in capitals are taken for parameters.
Group top_level(const WaveFile& file, const TopPorts& ports) {
  constexpr std::size_t kMostRows = 200;
  Group group{"top level", false};
  std::vector<Row> elements;
  for (const std::string& path : file.paths()) {
    const std::string name = path.substr(path.find('.') + 1);
    const bool is_element = name.find('[') != std::string::npos;
    if (!path.starts_with("rtl.") || name.find('.') != std::string::npos ||
        ports.all.contains(name) ||
        std::ranges::none_of(name, [](unsigned char letter) { return std::islower(letter) != 0; }))
      continue;
    (is_element ? elements : group.rows)
        .push_back({path, file.full_name(path) == path ? kBinary : kHex});
  }
  group.rows.insert(group.rows.end(), elements.begin(), elements.end());
  group.rows.resize(std::min(group.rows.size(), kMostRows));
  return group;
}

std::string group_text(const Group& group, const WaveFile& file, const TopPorts& ports,
                       unsigned component) {
  constexpr int kGreen = 4;
  constexpr int kRedColor = 1;
  constexpr int kYellow = 3;
  std::string rows;
  for (const Row& row : group.rows) {
    const int color = row.name.starts_with("model.") ? kYellow
                      : row.name == "check.mismatch" ? kRedColor
                                                     : kGreen;
    // GTKWave shows only a name's last part, which the model's pins share with the RTL's.
    const std::string alias =
        row.name.starts_with("model.")
            ? fmt::format("+{{model {}}} ", row.name.substr(row.name.find('.') + 1))
            : "";
    for (const std::string& path : paths_of(row, file, ports, component)) {
      // Several components on one port are easier to read in hexadecimal.
      const bool is_packed = row.name[0] == '=' && ports.block != nullptr &&
                             (ports.by_role.at(row.name.substr(1)).find('[') != std::string::npos ||
                              ports.block->set.components > 1);
      if (const auto name = file.full_name(path))
        rows +=
            fmt::format("@{:x}\n[color] {}\n{}{}\n",
                        static_cast<unsigned>(is_packed ? kHex : row.radix), color, alias, *name);
    }
  }
  if (rows.empty()) return "";
  const std::string title = group.per_component
                                ? fmt::format("{} ({})", group.title, kComponentNames[component])
                                : std::string(group.title);
  return fmt::format("@800200\n-{0}\n{1}@1000200\n-{0}\n", title, rows);
}

// A .gtkw file has one directive a line, so a line feed in a name would start a new directive.
std::string line_of(const Path& path) {
  std::string text = std::filesystem::absolute(path).string();
  std::ranges::replace(text, '\n', '?');
  return text;
}

}  // namespace

std::string gtkwave_layout(const WaveFile& file, const TopPorts& ports, const WaveOptions& options,
                           Cycle first_pixel) {
  constexpr Cycle kCyclesBeforeMarker = 5;
  const Cycle focus = std::clamp(options.marker.value_or(options.mismatch.value_or(first_pixel)),
                                 options.from, options.to);
  const Cycle view = focus - std::min(focus - options.from, kCyclesBeforeMarker);
  std::string text = fmt::format(
      "[dumpfile] \"{}\"\n[savefile] \"{}\"\n[timestart] {}\n[size] 1500 900\n*-4.8 {}\n"
      "[sst_width] 0\n[signals_width] 420\n[sst_expanded] 0\n",
      line_of(options.path), line_of(layout_path(options.path)), view * kCycleTime,
      options.mismatch ? std::to_string(focus * kCycleTime) : "-1");
  std::vector<Group> all = ports.block != nullptr ? block_groups(*ports.block) : groups();
  all.push_back(top_level(file, ports));
  for (const Group& group : all) text += group_text(group, file, ports, options.component);
  return text;
}

}  // namespace glimu::waves
