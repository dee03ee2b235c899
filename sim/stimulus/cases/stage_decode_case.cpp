// Directed tests of the stages' registers: every word, address bit, data bit, size and flag.
#include "cases/families.hpp"
#include "cases/stage_writer.hpp"

namespace glimu::cases {
namespace {

using namespace reg;

class StageDecode : StageWriter {
 public:
  using StageWriter::StageWriter;

  void write_all() {
    noise(random.one_in(2));
    switch (out.number % kStageDecodeParts) {
      case 0: return words();
      case 1: return address_bits();
      case 2: return data_bits();
      case 3: return sizes();
      default: return flags();
    }
  }

 private:
  void define_all() {
    for (unsigned index = 0; index < 3; ++index) {
      write(kTableSize + 4 * index, size_word(std::min(log2_max_table(), 2U)));
      write(kFilterSize + 4 * (index + 1), 0x22);
    }
  }

  // All words are written before any is read, to catch aliasing. Then a reset restores them.
  void words() {
    std::vector<std::uint32_t> addresses;
    for (std::uint32_t address = kConvolution; address < 0x520; address += 4)
      addresses.push_back(address);
    for (std::uint32_t address = kTap - 8; address < 2 * kTap + 8; address += 4)
      addresses.push_back(address);
    for (std::uint32_t i = 0; i < 4 * 32; ++i)
      addresses.push_back(entry_address(i / 32, 0, i % 32));
    const auto read_all = [&] {
      for (std::uint32_t address = kStageSizes; address < kConvolution; address += 4) read(address);
      for (const std::uint32_t address : addresses) read(address);
    };
    define_all();
    for (const std::uint32_t address : addresses) write(address, random.word());
    read_all();
    random.one_in(2) ? reset(1) : define_all();
    read_all();
    reset(1);
    define_all();
    read_all();
  }

  void address_bits() {
    for (const reg::Block& block : kStageBlocks) {
      for (unsigned bit = 0; bit < 24; ++bit) {
        if (bit % 8 == 0) define_all();
        const std::uint32_t address = address_in(block);
        read(address ^ 1U << bit);
        write(address ^ 1U << bit, (random.word() & ~0x5EU) | 0x80);
        read(address);
        read(address ^ 1U << bit);
      }
    }
    for (const std::uint32_t entry : {stages.max_table - 1, stages.max_table})
      read(entry_address(random.below(3), entry, 0));
  }

  void data_bits() {
    for (const reg::Block& block : kStageBlocks) {
      define_all();
      for (unsigned bit = 0; bit < 32 + 16; ++bit) {
        const std::uint32_t address = address_in(block);
        if (bit >= 32) write(address, random.word() & ~0x5CU);
        const std::uint32_t any = random.word();
        for (const std::uint32_t data : {1U << bit % 32, ~(1U << bit % 32)}) {
          write(address, bit < 32 ? data : any & ~0x5CU, bit < 32 ? 0xF : bit - 32);
          read(address);
        }
      }
    }
  }

  void sizes() {
    for (std::uint32_t size = 0; size < 256; ++size) {
      const unsigned index = random.below(3);
      for (const std::uint32_t strobes : {random.below(8) << 1, random.below(16) | 1}) {
        const std::uint32_t tap = tap_address(index + 1, 0, 0, random.below(256));
        const std::uint32_t entry = entry_address(index, random.below(2), random.below(4));
        for (const std::uint32_t address : {tap, entry}) write(address, random.word() >> 2);
        for (const std::uint32_t address : {kFilterSize + 4 * index + 4, kTableSize + 4 * index}) {
          write(address, size | random.word() << 8, strobes);
          read(address);
        }
        for (const std::uint32_t address : {tap, entry}) read(address);
      }
    }
  }

  // A flag is cleared only by writing 1 to it with its byte strobe, whichever other flags are set.
  void flags() {
    saturate_every_stage();
    const auto try_write = [&](std::uint32_t address, std::uint32_t data, std::uint32_t strobes) {
      raise_every_flag();
      if (random.one_in(3)) write(kStageStatus, random.word());
      read(kStageStatus);
      write(address, data, strobes);
      read(kStageStatus);
    };
    for (std::uint32_t strobes = 0; strobes < 16; ++strobes) {
      for (const std::uint32_t data : {~0U, 0U, random.word()})
        try_write(kStageStatus, data, strobes);
    }
    for (unsigned bit = 0; bit < 32; ++bit) {
      for (const std::uint32_t data : {1U << bit, ~(1U << bit)}) try_write(kStageStatus, data, 0xF);
    }
    for (unsigned bit = 2; bit < 24; ++bit) {
      try_write(kStageStatus ^ 1U << bit, ~0U, 0xF);
      saturate_every_stage();
    }
  }

  void saturate_every_stage() {
    const std::int32_t most = largest_factor();
    for (unsigned index = 0; index < 3; ++index) set_scale(index, {most, 0, 0, 0}, {});
    write(kMatrix, most);
    write(kFilterSize + 4, kFilterSizeWidth.put(1) | kFilterSizeHeight.put(1) |
                               kFilterSizeComponents.put(kAllComponents));
    write(tap_address(1, 0, 0, kRed), most);
    shape(2, 2);
    convolve(1, kReduce);
    write(kStageEnable, scales_on(7) | kMatrixOn);
  }

  // A short line, a long line, a pixel outside any frame, and a frame within a frame.
  void raise_every_flag() {
    Stream stream{std::vector<Pixel>(7, {kFixedOne + kFixedOne / 2})};
    stream.framing.lasts = {1, 0, 0, 1, 0, 0, 0};
    stream.framing.users = {1, 0, 0, 0, 0, 1, 1};
    send(stream);
  }
};

}  // namespace

void write_stage_decode_case(CaseWriter& writer) { StageDecode(writer).write_all(); }

}  // namespace glimu::cases
