#include "library/library.hpp"

#include <fcntl.h>
#include <fmt/ranges.h>
#include <sys/file.h>

#include <cstring>
#include <functional>
#include <set>

#include "library/harness.hpp"
#include "library/home.hpp"
#include "ports/block_roles.hpp"
#include "ports/proposal.hpp"
#include "sources/reader.hpp"
#include "sources/selection.hpp"
#include "sources/tools.hpp"
#include "support/errors.hpp"
#include "support/installation.hpp"
#include "support/outputs.hpp"
#include "support/quoting.hpp"
#include "support/text.hpp"

namespace glimu::design {
namespace {

namespace fs = std::filesystem;

// The sources of sim/dut/adapter are embedded in the program, so that it needs no checkout.
struct Embedded {
  std::string_view path, text;
};
#include "adapter.inc"

struct Variant {
  std::string_view verilator_flags, compiler_flags, runtime;
};

// In the order of RtlBuild.
constexpr std::array<Variant, 3> kVariants{{
    {"", "-O3 -DVM_TRACE=0 -DVM_COVERAGE=0", ""},
    {"--trace", "-O1 -DVM_TRACE=1 -DVM_COVERAGE=0", "verilated_vcd_c.cpp"},
    {"--coverage-line --coverage-toggle --coverage-max-width 1100",
     "-O1 -DVM_TRACE=0 -DVM_COVERAGE=1", "verilated_cov.cpp"},
}};

// Keeps other processes from building the same file, until the returned descriptor is closed.
Descriptor lock(const Path& file) {
  const std::string name = file.string() + ".lock";
  Descriptor held(open(name.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666));
  if (held.get() < 0)
    throw InputError("{}: must be built, but can't be written: {}", file.string(),
                     std::strerror(errno));
  // Some network file systems have no locks. Files still appear atomically there.
  TEMP_FAILURE_RETRY(flock(held.get(), LOCK_EX));
  return held;
}

std::string output_of(Tool& tool) {
  const auto [succeeded, output, errors] = tool.wait();
  if (succeeded) return output;
  throw InputError("{}glimu: the RTL's C++ does not build{}", printable(output + errors),
                   errors.find("undefined reference") != std::string::npos
                       ? "; glimu links no C code, so leave DPI imports out, as with -D"
                       : "");
}

Top top_of(const Description& unit) {
  Top top{std::string(unit.kind->top())};
  for (const auto& [name, value] : unit.parameters()) top.parameters[name] = value;
  if (!unit.own_sizes) return top;
  top.parameters = {unit.own_sizes->begin(), unit.own_sizes->end()};
  const bool pins_stages = std::ranges::any_of(top.parameters, [](const auto& pin) {
    return find_parameter(pin.first)->owner == ParameterRange::kPipeline;
  });
  top.name = pins_stages ? "glimu_pipeline" : "glimu_top";
  return top;
}

// For a -G that Verilator has not found in the top.
std::string parameter_hints(const Design& design) {
  std::vector<std::string_view> names;
  for (const ParameterRange& range : parameter_ranges()) names.push_back(range.name);
  std::string hints;
  for (const std::string& given : design.parameters) {
    std::string name = given.substr(0, given.find('='));
    std::ranges::transform(name, name.begin(),
                           [](unsigned char letter) { return std::toupper(letter); });
    const std::string_view near = nearest(name, names);
    if (given.starts_with(std::string(near) + '=')) {
      hints +=
          fmt::format("\n-G {}: this is for the other top; --config full or hd checks a pipeline",
                      on_one_line(given));
    } else if (!near.empty()) {
      hints += fmt::format("\n-G {}: is {} meant?", on_one_line(given), near);
    }
  }
  return hints;
}

// RTL that keeps its own sizes may be either top.
Reading read_unit(const Workshop& workshop, const Design& design, const Description& unit,
                  const Words& flags) {
  Top top = top_of(unit);
  try {
    return read_design(workshop, design, top, flags);
  } catch (const InputError& error) {
    if (!unit.block && std::strstr(error.what(), "not found in the design") != nullptr)
      throw InputError(error.what() + parameter_hints(design));
    if (!unit.own_sizes || std::strstr(error.what(), "no module glimu_top;") == nullptr) throw;
  }
  top.name = "glimu_pipeline";
  return read_design(workshop, design, top, flags);
}

// Verilator 5.006 crashes when it traces a parameter that has an x.
Reading read_variant(const Workshop& workshop, const Design& design, const Description& unit,
                     const Variant& variant) {
  Words flags = words_of(fmt::format("{} {}", kVerilatorFlags, variant.verilator_flags));
  try {
    return read_unit(workshop, design, unit, flags);
  } catch (const InputError& error) {
    if (variant.verilator_flags != "--trace" ||
        std::strstr(error.what(), "Internal Error") == nullptr)
      throw;
  }
  flags.emplace_back("--no-trace-params");
  return read_unit(workshop, design, unit, flags);
}

// Turns the C++ in a workshop into a library.
class Compilation {
 public:
  Compilation(const Workshop& workshop, const Variant& variant, Path home)
      : workshop_(workshop),
        work_(workshop.path() / "cc"),
        variant_(variant),
        home_(std::move(home)) {
    Tool query(workshop_, {verilator()[0], "--getenv", "VERILATOR_ROOT"}, work_);
    include_ = Path(trimmed(output_of(query))) / "include";
  }

  [[nodiscard]] std::string library(const std::string& harness, const std::string& top) const {
    write_file(work_ / "harness.inc", harness);
    Words files;
    for (const Path& file : std::set<Path>(fs::directory_iterator(work_), {})) {
      if (file.extension() == ".cpp") files.push_back(file.filename());
    }
    files.emplace_back("sim/dut/adapter/verilated_rtl.cpp");
    for (const Embedded& file : kAdapter) {
      make_folder((work_ / file.path).parent_path());
      write_file(work_ / file.path, file.text);
    }
    Words command = compile("design", files, fmt::format("{} -DVM_SC=0", variant_.compiler_flags));
    command.push_back(fmt::format("-DGLIMU_TOP=R\"glimu({})glimu\"", top));
    Tool compiling(workshop_, command, work_);
    Words link = compiler();
    link.insert(link.end(), {"-shared", "-pthread", "-Wl,-z,defs", "-o", "library.so", "design.o",
                             runtime({"verilated.cpp", "verilated_threads.cpp"})});
    if (!variant_.runtime.empty()) link.push_back(runtime({std::string(variant_.runtime)}));
    output_of(compiling);
    Tool linking(workshop_, link, work_);
    output_of(linking);
    return read_start(work_ / "library.so", SIZE_MAX);
  }

 private:
  // One translation unit: the headers are parsed once, and the ports' wrapper can be inlined.
  [[nodiscard]] Words compile(const std::string& name, const Words& files,
                              std::string_view flags) const {
    std::string text = "#include \"sim/dut/adapter/prelude.hpp\"\n";
    for (const std::string& file : files) text += fmt::format("#include \"{}\"\n", file);
    write_file(work_ / (name + ".cc"), text);
    Words command = compiler();
    const Words options = words_of(
        fmt::format("-std=c++20 -w -pipe {0} {1} -I. -Imodel -Imodel/include -c {2}.cc -o {2}.o",
                    kCompilerFlags, flags, name));
    command.insert(command.end(), options.begin(), options.end());
    command.insert(command.end(), {"-I", include_, "-I", include_ / "vltstd"});
    // A build tree has these precompiled.
    if (const Path headers = library_folder() / "standard.hpp"; exists(headers))
      command.insert(command.end(), {"-include", headers});
    return command;
  }

  // Verilator's runtime is the same for every design, so glimu's own build of it is reused if
  // present.
  [[nodiscard]] Path runtime(const Words& files) const {
    std::string key =
        fmt::format("{} {} {}", tools_digest(), kCompilerFlags, fmt::join(files, " "));
    for (const Embedded& file : kAdapter)
      key += file.path.ends_with("prelude.hpp") ? file.text : "";
    const std::string name = "runtime-" + sha256(key).substr(0, 16);
    if (Path shared = library_folder() / (name + ".o"); exists(shared)) return shared;
    Path object = home_ / (name + ".o");
    const Descriptor held = lock(object);
    if (exists(object)) return object;
    Tool compiling(workshop_, compile(name, files, "-O1"), work_);
    output_of(compiling);
    write_file(object, read_start(work_ / object.filename(), SIZE_MAX));
    return object;
  }

  const Workshop& workshop_;
  Path work_;
  const Variant& variant_;
  Path home_, include_;
};

std::string options_of(const Design& design, const Top& top, const Variant& variant) {
  std::string text =
      fmt::format("{} {} {} {} {} {} {}", text_of(design), top.name, top.parameters,
                  kVerilatorFlags, variant.verilator_flags, kCompilerFlags, variant.compiler_flags);
  for (const Embedded& file : kAdapter) text += file.text;
  return text;
}

std::string contents_of_folders(const Design& design) {
  std::string text;
  for (const auto& [option, value] : design.inputs) {
    if (std::error_code none; !option.empty() || !is_directory(design.path_of(value), none))
      continue;
    for (const Folders::File& file : Folders().add(design.path_of(value)))
      text += file.path.string() + sha256(source_text(file.path));
  }
  return text;
}

Manifest manifest_for(const Design& design, const Reading& reading, const std::string& options) {
  std::string files;
  std::multiset<std::string> contents;
  for (const auto& [path, digest] : reading.sources) {
    files += path + digest;
    contents.insert(digest);
  }
  Words macros;
  for (const auto& [option, value] : design.inputs) {
    if (option == "-D") macros.push_back(value);
  }
  return {.sources = reading.sources,
          .warnings = reading.warnings,
          .reading = sha256(
              fmt::format("{} {} {} {}", options, files, reading.arguments, reading.warnings)),
          .contents = sha256(fmt::format("{} {} {} {} {} {}", contents, reading.top, macros,
                                         design.parameters, design.ties, design.ports))
                          .substr(0, 16),
          .complete = reading.complete};
}

ports::Wiring wiring_for(const Design& design, const Description& unit, const std::string& top,
                         std::span<const ports::Declared> declared) {
  const ports::Requests requests{design.ports, design.ties};
  if (!unit.block) return ports::wire_unit(top, declared, requests, unit);
  try {
    return ports::wire_up(top, declared, ports::block_roles(unit.block->kind), requests);
  } catch (const InputError& error) {
    if (!design.ports.empty()) throw;
    throw ports::Unassigned(error, ports::propose(*unit.block, top, declared));
  }
}

Path manifest_path(Path library) { return library.replace_extension(".stamp"); }

Manifest brought_up_to_date(const Design& design, const Path& library, const Description& unit,
                            const Variant& variant,
                            const std::function<void(const std::string& top)>& announce) {
  const Top top = top_of(unit);
  const std::string options = options_of(design, top, variant), tools = tools_digest();
  const std::string request = sha256(options + contents_of_folders(design));
  const auto last_build = [&] {
    return exists(library) ? Manifest::read(manifest_path(library)) : Manifest();
  };
  // If Verilator had to search for files, only running it again shows what it would find now.
  if (Manifest last = last_build(); last.request == request &&
                                    (tools.empty() || (last.complete && last.tools == tools)) &&
                                    last.sources_unchanged())
    return last;

  const Workshop workshop;
  const Reading reading = read_variant(workshop, design, unit, variant);
  Manifest next = manifest_for(design, reading, options + tools);
  next.request = request;
  next.tools = tools;
  const Harness harness(read_start(workshop.path() / "cc/Vglimu_top.h", SIZE_MAX));
  next.wiring = wiring_for(design, unit, reading.top, harness.ports());
  if (last_build() == next) return next;
  const Descriptor held = lock(library);
  if (last_build().reading != next.reading) {
    announce(reading.top);
    fs::remove(manifest_path(library));
    fs::remove(library);
    write_file(Path(library).replace_extension(".log"), reading.log);
    write_file(library, Compilation(workshop, variant, library.parent_path())
                            .library(harness.code(next.wiring), reading.top));
  }
  next.write(manifest_path(library));
  return next;
}

}  // namespace

Path library_path(const Path& folder, std::string_view config, RtlBuild build) {
  return folder / fmt::format("{}-{}.so", config, kRtlBuildNames[static_cast<std::size_t>(build)]);
}

Manifest manifest_of(const Path& folder, std::string_view config, RtlBuild build) {
  return Manifest::read(manifest_path(library_path(folder, config, build)));
}

void refresh(const Path& folder, const Description& unit, RtlBuild build, bool quietly) {
  const auto design = design_in(folder);
  if (!design) return;
  const Manifest manifest = brought_up_to_date(
      *design, fs::absolute(library_path(folder, unit.build_name(), build)), unit,
      kVariants[static_cast<std::size_t>(build)], [&](const std::string& top) {
        if (quietly) return;
        fmt::print(stderr, "Building {} as {}{}\n", top,
                   unit.own_sizes ? "it is" : (unit.block ? "a " : "") + unit.name,
                   build == RtlBuild::kFast     ? ""
                   : build == RtlBuild::kTraced ? ", for waves"
                                                : ", for coverage");
      });
  if (build == RtlBuild::kFast && !quietly)
    fmt::print(stderr, "{}", warnings_in_words(manifest.warnings));
}

}  // namespace glimu::design
