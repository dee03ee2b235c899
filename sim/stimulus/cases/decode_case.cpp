// Directed tests of the register map: every address bit, every data bit, and every field value.
#include "cases/bus_writer.hpp"
#include "cases/families.hpp"

namespace glimu::cases {
namespace {

using namespace reg;

class Decode : BusWriter {
 public:
  using BusWriter::BusWriter;

  void write_all() {
    noise(random.one_in(2));
    switch (out.number % kDecodeParts) {
      case 0: return addresses();
      case 1: return data_bits();
      default: sizes(); return settings();
    }
  }

 private:
  bool skip() { return !random.one_in(out.reach.thinning()); }

  // Sets up mixed state, so that a stray write of ones or of zeros is visible in any register.
  void dirty(std::uint32_t control = enabled(5)) {
    set_up(narrow());
    send({ramp(4)});
    write(kHistControl, control);
    write(kMinmaxControl, control);
  }

  void addresses() {
    for (const Register& entry : kAll) {
      for (unsigned bit = 0; bit < 24; ++bit) {
        if (skip()) continue;
        const std::uint32_t address = address_in(entry, narrow()) ^ 1U << bit;
        dirty();
        read(address);
        write(address, ~kHistSizeLog2Width.mask() | random.below(2), 0xF);
        write(address, kAllComponents << 16 | kAllComponents, random.one_in(2) ? 0xF : 0);
        inspect();
      }
    }
    for (const std::uint32_t bin : {config.max_width - 1, config.max_width, 2 * config.max_width})
      read(count_address(bin, random.below(kComponentCount)));
    // Every word near the registers.
    for (std::uint32_t address = 0; address < 0x400; address += 4) {
      if (!skip()) read(address);
    }
  }

  void data_bits() {
    for (const std::uint32_t address :
         {kHistControl, kHistSize, kHistClear, kHistStatus, kMinmaxControl, kMinmaxClear}) {
      for (unsigned bit = 0; bit < 32; ++bit) {
        for (const std::uint32_t data : {1U << bit, ~(1U << bit)}) {
          if (skip()) continue;
          dirty(data_for(kHistControl, 0));
          write(address, address == kHistSize && bit != 3 && bit != 4 ? data & ~0x18U : data);
          send({ramp(2)});
          address == kHistSize ? glance() : inspect();
        }
      }
    }
  }

  // Checks the state without reading the whole table, which may be wide.
  void glance() {
    read(kHistSize);
    for (std::uint32_t bin = 0; bin < 1U << narrow(); ++bin) read(count_address(bin, bin % 4));
  }

  void sizes() {
    for (std::uint32_t log2_width = 0; log2_width < 32; ++log2_width) {
      for (const std::uint32_t defined : {0U, kHistSizeDefined.mask()}) {
        dirty(enabled());
        write(kHistSize, defined | log2_width, random.below(8) << 1);
        glance();
        write(kHistSize, defined | log2_width, random.below(16) | 1);
        glance();
        send({{Pixel{}}});
        glance();
        write(kHistClear, random.below(16));
        glance();
      }
    }
  }

  // Enables, sinks and a table in every combination, and then every set of components.
  void settings() {
    for (std::uint32_t bits = 0; bits < 64; ++bits) {
      const auto control = [&](std::uint32_t two) {
        return (two & 1) | (two & 2) << 7 | kHistControlComponents.put(bits < 32 ? 15 : 0);
      };
      write(kMinmaxClear, kAllComponents);
      set_up(narrow(), control(bits), control(bits >> 2));
      if (contains(bits, 4)) write(kHistSize, narrow());
      send({ramp(3)});
      glance();
      inspect();
    }
    for (Components set = 0; set <= kAllComponents; ++set) {
      write(kMinmaxClear, kAllComponents);
      set_up(narrow(), enabled(set), enabled(random.one_in(2) ? set : kAllComponents - set));
      send({ramp(4)});
      inspect();
      for (const std::uint32_t address : {kHistClear, kMinmaxClear}) {
        dirty();
        write(address, set);
        inspect();
      }
    }
  }
};

}  // namespace

void write_decode_case(CaseWriter& writer) { Decode(writer).write_all(); }

}  // namespace glimu::cases
