#include "waves/recorder.hpp"

#include "requests/names.hpp"
#include "support/errors.hpp"
#include "support/outputs.hpp"
#include "support/quoting.hpp"
#include "waves/layout.hpp"

namespace glimu::waves {

Path layout_path(const Path& wave) { return wave.empty() ? wave : with_extension(wave, ".gtkw"); }

std::string gtkwave_command(const Path& wave) {
  return fmt::format("gtkwave {} {}", shell_quoted(wave.string()),
                     shell_quoted(layout_path(wave).string()));
}

Recorder::Recorder(WaveOptions options, const Setup& setup)
    : options_(std::move(options)), setup_(setup), file_(options_.path) {
  file_.enter_scope("gl");
  call_text_.signal = file_.declare("call", kTextWidth);
  call_line_.signal = file_.declare("line", kTextWidth);
  file_.leave_scope();
  file_.enter_scope("check");
  cycle_.signal = file_.declare("cycle", 64);
  mismatch_.signal = file_.declare("mismatch", 1);
  file_.leave_scope();
  if (setup.unit.block) {
    block_signals_.emplace(file_, *setup.unit.block);
    return;
  }
  file_.enter_scope("bus");
  write_register_.signal = file_.declare("write_register", kTextWidth);
  read_register_.signal = file_.declare("read_register", kTextWidth);
  file_.leave_scope();
  if (setup.backend == Backend::kCosim && !setup.ignore_timing) {
    model_signals_.emplace(file_, setup.unit);
  }
}

void Recorder::on_call(const request::Label& call) { call_ = call; }

Cycle Recorder::next_wanted(Cycle now) const {
  return now > options_.to ? std::numeric_limits<Cycle>::max() : std::max(now, options_.from);
}

void Recorder::write(Note& note, const std::string& value) {
  if (note.written != value) file_.set(note.signal, note.written.emplace(value));
}

void Recorder::on_inputs(Cycle cycle, Rtl& rtl, const Outputs* model) {
  if (!in_range(cycle)) return;
  Outputs ignored;
  rtl.evaluate(true, ignored);  // so that the new inputs show from the edge on
  const std::string_view dump =
      last_cycle_ ? rtl.dump() : rtl_signals_.declare(rtl.dump(), rtl.top());
  last_cycle_ = cycle;
  file_.set_time(cycle * kCycleTime);
  rtl_signals_.copy_changes(dump);
  if (model_signals_) model_signals_->write(model);
}

void Recorder::write_registers(const Monitor& pins) {
  // A register's name is shown until the response, so that it is wide enough to read.
  const auto name = [&](Note& note, Port::Channel channel, std::uint32_t address) {
    const bool valid = pins.is_valid(channel);
    if (valid || !note.written) write(note, valid ? register_name(address) : "-");
  };
  name(write_register_, Port::kWriteAddress, pins.in().s_axil_awaddr);
  name(read_register_, Port::kReadAddress, pins.in().s_axil_araddr);
}

void Recorder::on_settled(const Monitor& pins, Rtl& rtl) {
  if (!in_range(pins.cycle)) return;
  write_registers(pins);
  finish_cycle(pins.cycle, pins.moves(Port::kStreamIn), rtl);
}

void Recorder::on_block(const BlockPins& pins, const BlockChecker* checker, Rtl& rtl) {
  if (!in_range(pins.cycle)) return;
  block_signals_->write(checker);
  finish_cycle(pins.cycle, pins.accepts(), rtl);
}

void Recorder::finish_cycle(Cycle cycle, bool has_pixel, Rtl& rtl) {
  if (!first_pixel_ && has_pixel) first_pixel_ = cycle;
  const std::string file = printable(Path(call_.file).filename().string());
  write(call_text_, call_.text);
  write(call_line_, call_.line != 0 ? fmt::format("{}:{}", file, call_.line) : file);
  write(cycle_, bits(cycle, 64));
  write(mismatch_, options_.mismatch && cycle >= *options_.mismatch ? "1" : "0");
  file_.set_time(cycle * kCycleTime + kCycleTime / 2);
  rtl_signals_.copy_changes(rtl.dump());
}

void Recorder::finish() {
  if (!last_cycle_) {
    throw NoCycles("{}: not written, because the run ended before cycle {}", options_.path.string(),
                   options_.from);
  }
  file_.set_time((*last_cycle_ + 1) * kCycleTime);
  file_.commit();
  write_file(layout_path(options_.path),
             gtkwave_layout(file_, {ports_of(setup_), rtl_signals_.ports, setup_.unit.block.get()},
                            options_, first_pixel_.value_or(0)));
}

}  // namespace glimu::waves
