#include "vhdl/ghdl.hpp"

#include <fmt/ranges.h>

#include "support/errors.hpp"
#include "support/outputs.hpp"
#include "support/quoting.hpp"
#include "support/text.hpp"
#include "vhdl/copies.hpp"
#include "vhdl/registers.hpp"
#include "vhdl/slices.hpp"

namespace glimu::vhdl {
namespace {

constexpr const char* kNewStandard = "--std=08";
constexpr const char* kOldStandard = "--std=93c";

class Ghdl {
 public:
  Ghdl(const Workshop& workshop, Path base) : workshop_(workshop), base_(std::move(base)) {}

  void add(const Path& file, const std::string& text) {
    make_folder(folder_);
    copies_.push_back(folder_ / fmt::format("{}.vhd", copies_.size()));
    originals_[copies_.back()] = file;
    write_file(copies_.back(), text);
  }

  // -frelaxed allows shared variables that are not protected, and -C any bytes in comments.
  [[nodiscard]] Tool::End run(const char* action, const char* standard, const Words& options = {},
                              const Words& unit = {}) const {
    Words command{program_,
                  action,
                  standard,
                  "-fsynopsys",
                  "-fexplicit",
                  "-frelaxed",
                  "-C",
                  "-Wno-shared",
                  "-Wno-hide",
                  "-fno-caret-diagnostics",
                  "--workdir=" + folder_.string()};
    for (const Words* words : {&options, &copies_, &unit})
      command.insert(command.end(), words->begin(), words->end());
    return Tool(workshop_, command, base_).wait();
  }

  [[nodiscard]] bool is_installed() const { return !program_.empty(); }

  [[nodiscard]] std::string original(const std::string& copy) const {
    return originals_.contains(copy) ? originals_.at(copy) : copy;
  }

  // Without the addresses and the temporary paths of a crash.
  [[nodiscard]] std::string messages(const std::string& errors) const {
    const std::size_t crash = errors.find("\n******");
    std::string text = errors.substr(0, crash);
    for (const auto& [copy, file] : originals_) {
      for (std::size_t at = 0; (at = text.find(copy, at)) != std::string::npos; at += file.size())
        text.replace(at, copy.size(), file);
    }
    if (crash == std::string::npos) return text;
    const std::size_t cause = std::min(errors.find("raised ", crash), errors.size());
    return fmt::format("{}GHDL has crashed: {}\n", text,
                       errors.substr(cause, errors.find('\n', cause) - cause));
  }

 private:
  const Workshop& workshop_;
  Path base_;
  Path folder_ = workshop_.path() / "vhdl";
  Path program_ = find_program("ghdl");
  Words copies_;
  std::map<std::string, std::string> originals_;
};

}  // namespace

Synthesis synthesise(const Workshop& workshop, const Path& base, const Library& library,
                     const Library::Selection& selection, const Words& generics) {
  Ghdl ghdl(workshop, base);
  if (!ghdl.is_installed())
    throw InputError("glimu: {} is VHDL, and there is no ghdl on the PATH",
                     selection.top.file->path.string());
  std::map<std::string, std::string> copies;
  for (const File* file : selection.files)
    ghdl.add(file->path, copies[file->path] = copy_for_ghdl(*file, selection.files, library));
  Words options{"--out=dump", "--no-assert-cover"};
  for (const std::string& generic : generics) options.push_back("-g" + generic);
  const Words top{"-e", selection.top.unit->name};

  Tool::End end = ghdl.run("--synth", kNewStandard, options, top);
  if (!end.succeeded) {
    // The errors of VHDL-93 are the ones to show if only it can parse the files.
    Tool::End old = ghdl.run("--synth", kOldStandard, options, top);
    if (old.succeeded ||
        (!ghdl.run("-i", kNewStandard).succeeded && ghdl.run("-i", kOldStandard).succeeded))
      end = std::move(old);
  }
  if (!end.succeeded) {
    constexpr std::size_t kMostShown = 16 << 10;
    const std::string log = ghdl.messages(end.errors + end.output);
    throw InputError("{}glimu: GHDL can't build {}{}{}",
                     printable(log.substr(0, log.rfind('\n', kMostShown) + 1)), top[1],
                     generics.empty() ? "" : " with ",
                     printable(fmt::format("{}", fmt::join(generics, ", "))));
  }
  Synthesis synthesis{read_netlist(end.output, [&](auto& copy) { return ghdl.original(copy); }),
                      ghdl.messages(end.errors)};
  for (Module& module : synthesis.modules) {
    check_slices(module, copies);
    restore_registers(module);
  }
  return synthesis;
}

}  // namespace glimu::vhdl
