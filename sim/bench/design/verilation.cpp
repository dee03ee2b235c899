#include "design/verilation.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "design/aliases.hpp"
#include "design/source_tree.hpp"
#include "support/encodings.hpp"
#include "support/errors.hpp"
#include "support/outputs.hpp"
#include "support/quoting.hpp"
#include "support/text.hpp"

namespace glimu::design {
namespace {

using Parameters = std::map<std::string, std::string>;

Parameters parameters_of(const Config& config) {
  Parameters parameters;
  const auto add = [&](const char* name, std::uint32_t value) {
    parameters[name] = std::to_string(value);
  };
  add("MAX_WIDTH", config.max_width);
  add("COUNTER_BITS", config.counter_bits);
  add("FRAC_BITS", config.frac_bits);
  if (const auto& stages = config.stages) {
    add("MAX_FILTER", stages->max_filter);
    add("MAX_LINE", stages->max_line);
    add("MAX_TABLE", stages->max_table);
    add("INTEGER_BITS", stages->integer_bits);
    add("FACTOR_FRAC_BITS", stages->factor_frac_bits);
  } else {
    add("LANES", config.lanes);
  }
  return parameters;
}

// Takes out those of the configuration's parameters that Verilator says the top lacks.
bool drop_unknown(Words& command, const Config& config, std::string_view output) {
  constexpr std::string_view kComplaint = "not found in the design:";
  const std::size_t start = output.find(kComplaint);
  if (start == std::string_view::npos) return false;
  const Parameters ours = parameters_of(config);
  std::size_t dropped = 0;
  for (const std::string& name : words_of(output.substr(start, output.find('\n', start) - start))) {
    if (ours.contains(name))
      dropped += std::erase(command, fmt::format("-G{}={}", name, ours.at(name)));
  }
  return dropped != 0;
}

// Verilator reads a decoded copy instead, whose messages point to the original.
void decode(const Path& file, const std::string& included_as, const Path& work, Aliases& aliases,
            Words& command) {
  const Path folder = work / "decoded" / digest(file.string());
  // Room for a name that climbs.
  Path inner = folder;
  for (const Path& part : Path(included_as)) inner /= part == ".." ? "up" : "";
  const Path copy =
      inner / (included_as.empty() ? file.filename() : Path(included_as).relative_path());
  make_folder(inner);
  make_folder(copy.parent_path());
  write_file(copy, fmt::format("`line 1 \"{}\" 0\n{}", aliases.of(file).string(),
                               decode_text(read_file(file, kMaxSourceBytes))));
  if (included_as.empty()) {
    std::ranges::replace(command, file.string(), copy.string());
  } else {
    command.insert(command.begin() + 1, "-I" + inner.string());
  }
}

void use_aliases(Words& command, Aliases& aliases) {
  Words folders;
  for (std::string& word : std::span(command).subspan(1)) {
    if (word.starts_with("-I/")) word = "-I" + aliases.of(word.substr(2)).string();
    if (!word.starts_with('/')) continue;
    const Path path = std::exchange(word, aliases.of(word));
    // A link to a file is not beside what that includes.
    if (Path(word).filename() != path.filename())
      folders.push_back("-I" + aliases.of(path.parent_path()).string());
  }
  command.insert(command.end(), folders.begin(), folders.end());
}

// The C++ has the files' names for the design's own messages.
void undo_aliases_in(const Path& work, const Aliases& aliases) {
  if (aliases.empty()) return;
  for (const Path& file : std::vector<Path>(std::filesystem::directory_iterator(work), {})) {
    if (file.extension() == ".cpp")
      write_file(file, aliases.undone(read_start(file, SIZE_MAX), true));
  }
}

// Verilator lists them on lines that start with S, among them its own program.
std::vector<Path> files_read(const Path& work, const Aliases& aliases) {
  std::vector<Path> files;
  const std::string list = read_start(work / "Vglimu_top__verFiles.dat", SIZE_MAX);
  for (const std::string_view line : split(list, '\n')) {
    const std::size_t open = line.rfind(" \"");
    if (!line.starts_with("S ") || open == std::string_view::npos) continue;
    const Path file = aliases.undone(std::string(line.substr(open + 2, line.size() - open - 3)));
    const std::string name = file.filename();
    if (!name.starts_with("verilator_bin") && !name.starts_with("verilated_std") &&
        !file.string().starts_with(work.string())) {
      files.push_back(file);
    }
  }
  return files;
}

// A file that appears earlier on the search path would be read instead, so its absence counts too.
void add_rivals(const Path& file, const std::vector<Path>& searched, const Words& extensions,
                Stamp& stamp) {
  for (const Path& found_in : searched) {
    const Path name = file.lexically_relative(found_in);
    if (name.empty() || *name.begin() == "..") continue;
    for (const Path& folder : searched) {
      stamp.add(folder / name);
      for (const std::string& extension : extensions)
        stamp.add((folder / name).replace_extension(extension));
    }
  }
}

}  // namespace

Words Verilation::arguments() const {
  Words words = flags;
  words.insert(words.end(), {"--cc", "--prefix", "Vglimu_top", "--top-module", design.top,
                             "--relative-includes", "-Wno-MODDUP", "--no-skip-identical"});
  const Parameters ours = parameters_of(config);
  for (const auto& [name, value] : ours) words.push_back(fmt::format("-G{}={}", name, value));
  for (const std::string& parameter : design.parameters) {
    const std::string name = parameter.substr(0, parameter.find('='));
    if (!ours.contains(name)) {
      words.push_back("-G" + parameter);
    } else if (parameter != name + '=' + ours.at(name)) {
      throw InputError("glimu: -G {} is not the configuration's {}={}; choose one with --config",
                       printable(parameter), name, ours.at(name));
    }
  }
  const Listing& listing = sources.listing;
  for (const std::string& define : listing.defines) words.push_back("-D" + define);
  for (const Path& folder : listing.includes) words.push_back("-I" + folder.string());
  for (const Path& folder : listing.libraries) words.insert(words.end(), {"-y", folder});
  for (const std::string& extension : listing.extensions) words.push_back("+libext+" + extension);
  words.insert(words.end(), listing.sources.begin(), listing.sources.end());
  for (const Path& file : listing.library_files) words.insert(words.end(), {"-v", file});
  return words;
}

std::string Verilation::run(const Path& work, Stamp& stamp) const {
  const Listing& listing = sources.listing;
  std::vector<Path> searched = listing.includes;
  searched.insert(searched.end(), listing.libraries.begin(), listing.libraries.end());
  searched.emplace_back(design.base);
  Words extensions = listing.extensions;
  extensions.insert(extensions.end(), {".v", ".sv"});
  for (const auto* files : {&listing.sources, &sources.headers}) {
    for (const Path& file : *files) stamp.add(file);
  }

  Words command = verilator();
  for (const Words& more : {arguments(), Words{"--Mdir", work}})
    command.insert(command.end(), more.begin(), more.end());
  Aliases aliases;
  for (const auto& [file, included_as] : sources.encoded)
    decode(file, included_as, work, aliases, command);
  use_aliases(command, aliases);

  // Each file is stamped before the run that counts, so that an edit during it shows afterwards.
  for (;;) {
    auto [succeeded, output] = Process(command, design.base).wait();
    output = aliases.undone(std::move(output));
    if (!succeeded && drop_unknown(command, config, output)) continue;
    if (!succeeded)
      throw InputError("{}glimu: Verilator can't build {}", printable(output), design.top);
    bool complete = true;
    for (const Path& name : files_read(work, aliases)) {
      const Path file = design.path_of(name);
      if (stamp.add(file)) complete = false;
      if (std::ranges::count(listing.sources, file) == 0)
        add_rivals(file, searched, extensions, stamp);
    }
    if (!complete) continue;
    undo_aliases_in(work, aliases);
    return output;
  }
}

}  // namespace glimu::design
