// The part of a design that is in VHDL: the top, or the entities that Verilog instantiates. It
// becomes one Verilog file in the workshop.
#pragma once

#include "sources/arguments.hpp"
#include "sources/reader.hpp"
#include "sources/verilator.hpp"
#include "vhdl/library.hpp"
#include "vhdl/shell.hpp"

namespace glimu::design {

class VhdlPart {
 public:
  VhdlPart(const Workshop& workshop, const Design& design) : workshop_(workshop), design_(design) {}

  /// Takes the VHDL files out of the arguments, and notes those in the folders.
  void take_files(Arguments& arguments);
  [[nodiscard]] const vhdl::Library& library() const { return library_; }

  /// Translates the top if it is an entity, and no Verilog file has a module of its name.
  void translate_top(const Top& top, const Arguments& arguments);

  /// Each answers Verilator's messages, and says whether it has changed the Verilog.
  bool provide_entities(const Verilation& run);
  bool fit_instances(const Verilation& run);

  /// Adds the Verilog to Verilator's arguments, and takes out the parameters of a VHDL top.
  void amend(Words& arguments) const;
  /// Removes the Verilog, and the VHDL that it points to, from what Verilator has read.
  void hide(std::vector<Source>& sources) const;
  /// Adds the VHDL files, their warnings and GHDL's messages.
  void complete(Reading& reading) const;

 private:
  using Values = std::map<std::string, std::string>;

  vhdl::Module translate(const vhdl::Library::Selection& selection, const Values& values,
                         const std::string& name, bool keeps_case);
  void add_variant(vhdl::Shell& shell, const Words& values);
  vhdl::Shell* shell_at(const Message& error);
  void check_open_inputs(const Verilation& run);
  void write() const;
  [[nodiscard]] Path file() const { return workshop_.path() / "vhdl.sv"; }
  [[nodiscard]] std::string text() const;

  const Workshop& workshop_;
  const Design& design_;
  vhdl::Library library_;
  std::set<std::string> folders_;
  std::vector<vhdl::Shell> shells_;
  std::size_t translations_ = 0;
  std::string modules_, log_;
  std::map<Path, const vhdl::File*> read_;
  Words warnings_;
  bool is_top_ = false;
};

}  // namespace glimu::design
