// A random case at the level of the buses: any access, at any time, and resets.
#include <fmt/core.h>

#include "glimu/registers.hpp"
#include "regress/case_writer.hpp"

namespace glimu::regress {
namespace {

using namespace reg;

std::string hex(std::uint32_t value) { return fmt::format("{:#x}", value); }

class BusCase {
 public:
  explicit BusCase(CaseWriter& writer) : out_(writer), random_(writer.random) {}

  void write() {
    set_up();
    for (int left = random_.between(15, 45); left > 0; --left) {
      if (random_.one_in(3)) out_.pace();
      for (int accesses = random_.between(0, 3); accesses > 0; --accesses) access("", "");
      burst();
      if (random_.one_in(30)) {
        out_.call("glimuReset", {});
        after_reset();
      }
    }
  }

 private:
  std::uint32_t size_word() {
    log2_width_ = out_.choose_width();
    return kHistSizeDefined.put(1) | kHistSizeLog2Width.put(log2_width_);
  }

  // Mostly enabled, mostly without a sink, and with noise in the reserved bits.
  std::uint32_t control_word() {
    std::uint32_t word = random_.word();
    if (!random_.one_in(4)) word |= kHistControlEnable.mask();
    if (!random_.one_in(3)) word &= ~kHistControlSink.mask();
    return random_.one_in(2) ? word | kHistControlComponents.mask() : word;
  }

  void set_up() {
    out_.call("glimuWrite", {"GLIMU_HIST_SIZE", hex(size_word())});
    out_.call("glimuWrite",
              {"GLIMU_HIST_CONTROL", hex(control_word() | kHistControlEnable.mask())});
    out_.call("glimuWrite", {"GLIMU_MINMAX_CONTROL", hex(control_word())});
  }

  // The reset's own values must show before they are overwritten.
  void after_reset() {
    if (random_.one_in(2)) draw(random_.between(1, 9));
    for (int reads = random_.between(1, 6); reads > 0; --reads)
      out_.call("glimuRead", {hex(address(false))});
    set_up();
  }

  std::uint32_t mapped_address(bool write) {
    if (write && !random_.one_in(8)) {
      return random_.pick({kHistControl, kHistControl, kHistSize, kHistClear, kHistStatus,
                           kMinmaxControl, kMinmaxClear});
    }
    if (random_.one_in(3)) {
      const std::uint32_t bin =
          random_.below(random_.one_in(4) ? out_.config.max_width : 1U << log2_width_);
      return count_address(bin, random_.below(kComponentCount));
    }
    if (random_.one_in(6)) return kHistStatus;
    const Register entry = random_.pick(kAll);
    return entry.address + (entry.per_component ? 4 * random_.below(kComponentCount) : 0);
  }

  std::uint32_t address(bool write) {
    if (random_.one_in(30)) return random_.below(kAddressSpace);
    const std::uint32_t mapped = mapped_address(write);
    // One wrong bit finds a decoder that ignores it.
    return random_.one_in(6) ? mapped ^ 1U << random_.below(24) : mapped;
  }

  std::uint32_t data_for(std::uint32_t address) {
    if (address == kHistControl || address == kMinmaxControl) return control_word();
    if (address != kHistSize || random_.one_in(4)) return random_.word();
    const std::uint32_t noise = random_.word() & ~0xFFU;
    return noise | size_word();
  }

  std::int32_t stall() { return random_.one_in(3) ? random_.between(1, 12) : 0; }

  void access(std::string_view suffix, const std::string& cycle) {
    const bool write = random_.one_in(2);
    const std::uint32_t where = address(write);
    if (!write) return out_.call(fmt::format("glimuRead{}", suffix), {cycle + hex(where), stall()});
    out_.call(
        fmt::format("glimuWrite{}", suffix),
        {cycle + hex(where), hex(data_for(where)), hex(random_.one_in(3) ? random_.below(16) : 0xF),
         random_.one_in(2) ? random_.between(-4, 4) : 0, stall()});
  }

  void draw(std::int32_t count) {
    const bool exact = random_.one_in(2);  // a float has too few bits to stand beside a boundary
    const gl::Layout layout(gl::find_encoding(GL_RGBA, exact ? GL_UNSIGNED_INT : GL_FLOAT), {count},
                            gl::kTight);
    out_.call("glDrawPixels",
              {count, "1, GL_RGBA", std::string(exact ? "GL_UNSIGNED_INT" : "GL_FLOAT"),
               out_.data(layout)});
  }

  void burst() {
    const std::int32_t count = out_.pixel_count();
    const std::int32_t cycles = std::min(count, 300) + 12;
    std::int32_t at = 0;
    for (int left = random_.pick({0, 0, 1, 2, 4, 8}); left > 0; --left) {
      if (!random_.one_in(3)) at = random_.between(0, cycles);
      access("At", fmt::format("{}, ", at));
    }
    const bool reset = random_.one_in(12);
    if (reset)
      out_.call("glimuResetAt",
                {random_.one_in(2) ? at + random_.between(0, 20) : random_.between(0, cycles)});
    draw(count);
    if (reset) after_reset();
    if (count > 100'000) out_.call("glimuRead", {"GLIMU_HIST_STATUS"});
  }

  CaseWriter& out_;
  Random& random_;
  unsigned log2_width_ = 0;
};

}  // namespace

void write_bus_case(CaseWriter& writer) { BusCase(writer).write(); }

}  // namespace glimu::regress
