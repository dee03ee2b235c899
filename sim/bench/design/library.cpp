#include "design/library.hpp"

#include <fcntl.h>
#include <fmt/ranges.h>
#include <sys/file.h>

#include <cstring>
#include <set>

#include "design/falling_edge.hpp"
#include "design/ports.hpp"
#include "design/verilation.hpp"
#include "support/errors.hpp"
#include "support/installation.hpp"
#include "support/outputs.hpp"
#include "support/quoting.hpp"
#include "support/text.hpp"

namespace glimu::design {
namespace {

namespace fs = std::filesystem;

// The sources of sim/bench/adapter travel inside the program, so that it needs no checkout.
struct Embedded {
  std::string_view path, text;
};
#include "adapter.inc"

struct Variant {
  std::string_view verilator_flags, compiler_flags, runtime;
};

// In the order of RtlBuild.
constexpr std::array<Variant, 3> kVariants{{
    {"", "-DVM_TRACE=0 -DVM_COVERAGE=0", ""},
    {"--trace", "-O1 -DVM_TRACE=1 -DVM_COVERAGE=0", "verilated_vcd_c.cpp"},
    {"--coverage-line --coverage-toggle --coverage-max-width 1100",
     "-O1 -DVM_TRACE=0 -DVM_COVERAGE=1", "verilated_cov.cpp"},
}};

// Keeps other processes from making the same file, for as long as the result lives.
Descriptor lock(const Path& file) {
  const std::string name = file.string() + ".lock";
  Descriptor held(open(name.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666));
  if (held.get() < 0)
    throw InputError("{}: must be built, but can't be written: {}", file.string(),
                     std::strerror(errno));
  // Some network file systems have no locks. Files appear whole there too.
  TEMP_FAILURE_RETRY(flock(held.get(), LOCK_EX));
  return held;
}

// Verilator has no call between the initial blocks and the first settling of the logic. Should a
// version write this in another way, then checks count from power-on, which errs toward failing.
void mark_end_of_initial_blocks(const Path& model) {
  std::string text = read_start(model, SIZE_MAX);
  const std::size_t settle = std::min(text.find("Vglimu_top___024root___eval_settle(&"),
                                      text.find("Vglimu_top___024root___eval_stl(&"));
  if (settle != std::string::npos)
    write_file(model, text.insert(settle, "glimu_initial_blocks_done(), "));
}

class Build {
 public:
  Build(const Design& design, const Path& library, const Config& config, RtlBuild build)
      : library_(fs::absolute(library)),
        variant_(kVariants[static_cast<std::size_t>(build)]),
        verilation_{design, sources_of(design), config,
                    words_of(fmt::format("{} {}", kVerilatorFlags, variant_.verilator_flags))} {
    std::string options =
        fmt::format("{} {} {} {}", fmt::join(verilation_.arguments(), "\n"),
                    fmt::join(design.ties, "\n"), kCompilerFlags, variant_.compiler_flags);
    for (const Embedded& file : kAdapter) options += file.text;
    stamp_ = {digest(options), tools_digest(),
              digest(fmt::format("{} {} {} {}", design.top, verilation_.sources.listing.defines,
                                 design.parameters, design.ties))};
  }

  [[nodiscard]] bool is_current() const {
    const Stamp last = Stamp::read(beside(".stamp"));
    return exists(library_) && last.options == stamp_.options &&
           (stamp_.tools.empty() || last.tools == stamp_.tools) && last.files_unchanged();
  }

  [[nodiscard]] const Words& warnings() const { return verilation_.sources.warnings; }

  void make() {
    fs::remove(beside(".stamp"));
    fs::remove(library_);
    const TemporaryFolder work(library_.parent_path() / ".work-");
    work_ = work.path;
    write_file(beside(".log"), verilation_.run(work_, stamp_));
    write_file(work_ / "ties.inc", check_ports(read_start(work_ / "Vglimu_top.h", SIZE_MAX),
                                               verilation_.design, verilation_.config));
    mark_end_of_initial_blocks(work_ / "Vglimu_top.cpp");
    compile_and_link();
    fs::rename(work_ / "library.so", library_);
    stamp_.write(beside(".stamp"));
  }

 private:
  [[nodiscard]] Path beside(const char* extension) const {
    return Path(library_).replace_extension(extension);
  }

  static std::string output_of(Process& process) {
    auto [succeeded, output] = process.wait();
    if (!succeeded) {
      throw InputError("{}glimu: the RTL's C++ does not build{}", printable(output),
                       output.find("undefined reference") != std::string::npos
                           ? "; glimu links no C code, so leave DPI imports out, as with -D"
                           : "");
    }
    return output;
  }

  // One translation unit: the headers are parsed once, and the ports' wrapper can be inlined.
  [[nodiscard]] Words compile(const std::string& name, const Words& files,
                              std::string_view flags) const {
    std::string text = "#include \"sim/bench/adapter/prelude.hpp\"\n";
    for (const std::string& file : files) text += fmt::format("#include \"{}\"\n", file);
    write_file(work_ / (name + ".cc"), text);
    Words command = compiler();
    const Words options =
        words_of(fmt::format("-std=c++20 -w {0} {1} -I. -Imodel -Imodel/include -c {2}.cc -o {2}.o",
                             kCompilerFlags, flags, name));
    command.insert(command.end(), options.begin(), options.end());
    command.insert(command.end(), {"-I", include_, "-I", include_ / "vltstd"});
    return command;
  }

  // Verilator's runtime is the same for every design, so glimu's own will do if it is there.
  Path runtime(const Words& files) const {
    std::string key = fmt::format("{} {} {}", stamp_.tools, kCompilerFlags, fmt::join(files, " "));
    for (const Embedded& file : kAdapter)
      key += file.path.ends_with("prelude.hpp") ? file.text : "";
    const std::string name = "runtime-" + digest(key);
    if (Path shared = library_folder() / (name + ".o"); exists(shared)) return shared;
    Path object = library_.parent_path() / (name + ".o");
    const Descriptor held = lock(object);
    if (exists(object)) return object;
    Process process(compile(name, files, "-O1"), work_);
    output_of(process);
    fs::rename(work_ / object.filename(), object);
    return object;
  }

  void compile_and_link() {
    Words files;
    std::string logic;
    for (const Path& file : std::set<Path>(fs::directory_iterator(work_), {})) {
      if (file.extension() != ".cpp") continue;
      const std::string& name = files.emplace_back(file.filename());
      if (name.find("__DepSet_") != std::string::npos && !name.ends_with("__Slow.cpp"))
        logic += read_start(file, SIZE_MAX);
    }
    files.emplace_back("sim/bench/adapter/verilated_rtl.cpp");
    for (const Embedded& file : kAdapter) {
      make_folder((work_ / file.path).parent_path());
      write_file(work_ / file.path, file.text);
    }
    Process query({verilator()[0], "--getenv", "VERILATOR_ROOT"}, work_);
    include_ = Path(trimmed(output_of(query))) / "include";

    Process design(
        compile("design", files,
                fmt::format("{} -DVM_SC=0 -DGLIMU_IDLE_FALLING_EDGE={:d} -DGLIMU_LANES={} "
                            "-DGLIMU_PIPELINE={:d} -DGLIMU_TOP=\"{}\"",
                            variant_.compiler_flags, falling_edge_is_idle(logic),
                            verilation_.config.lanes, verilation_.config.stages.has_value(),
                            verilation_.design.top)),
        work_);
    Words link = compiler();
    link.insert(link.end(), {"-shared", "-pthread", "-Wl,-z,defs", "-o", "library.so", "design.o",
                             runtime({"verilated.cpp", "verilated_threads.cpp"})});
    if (!variant_.runtime.empty()) link.push_back(runtime({std::string(variant_.runtime)}));
    output_of(design);
    Process linker(link, work_);
    output_of(linker);
  }

  Path library_, work_, include_;
  const Variant& variant_;
  Verilation verilation_;
  Stamp stamp_;
};

}  // namespace

Path library_path(const Path& folder, std::string_view config, RtlBuild build) {
  return folder / fmt::format("{}-{}.so", config, kRtlBuildNames[static_cast<std::size_t>(build)]);
}

std::string sources_digest(const Path& folder, std::string_view config, RtlBuild build) {
  const Stamp stamp = Stamp::read(library_path(folder, config, build).replace_extension(".stamp"));
  std::multiset<std::string> contents;
  for (const auto& [file, digest] : stamp.files) contents.insert(digest);
  contents.erase("");
  return contents.empty() ? ""
                          : digest(fmt::format("{}{}", stamp.settings, fmt::join(contents, "")));
}

void refresh(const Path& folder, std::string_view config, RtlBuild build, bool quietly) {
  auto design = design_in(folder);
  if (!design) return;
  const Config parameters = find_config(config).value();
  if (design->top.empty()) design->top = parameters.stages ? "glimu_pipeline" : "glimu_top";
  const Path library = library_path(folder, config, build);
  constexpr int kMostBuilds = 3;
  for (int builds = 0;; ++builds) {
    Build next(*design, library, parameters, build);
    if (builds == 0 && build == RtlBuild::kFast) {
      for (const std::string& warning : next.warnings())
        fmt::print(stderr, "warning: {}\n", printable(warning));
    }
    if (next.is_current()) return;
    if (builds == kMostBuilds)
      throw InputError("glimu: the sources of {} keep changing while it is built", design->top);
    const Descriptor held = lock(library);
    if (next.is_current()) return;
    if (!quietly) {
      fmt::print(stderr, "Building {} as {}{}\n", design->top, config,
                 build == RtlBuild::kFast     ? ""
                 : build == RtlBuild::kTraced ? ", for waves"
                                              : ", for coverage");
    }
    next.make();
  }
}

}  // namespace glimu::design
