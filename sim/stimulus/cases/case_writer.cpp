#include "cases/case_writer.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <bit>
#include <vector>

#include "requests/unit.hpp"
#include "script/printer.hpp"

namespace glimu::cases {

void CaseWriter::call(std::string_view name, std::initializer_list<Argument> arguments) {
  text += std::string(name) + '(';
  for (const Argument& argument : arguments)
    text += (&argument != arguments.begin() ? ", " : "") + argument.text;
  text += ")\n";
}

unsigned CaseWriter::choose_width() {
  // Narrow tables come more often: their bins repeat, and they are quick to read.
  const unsigned choices = std::countr_zero(config.max_width) + 1;
  const unsigned log2_width =
      random.below(random.one_in(2 * reach.thinning()) ? choices : std::min(choices, 6U));
  width_ = 1U << log2_width;
  return log2_width;
}

std::int32_t CaseWriter::pixel_count() {
  const bool long_bursts = config.counter_bits > 8;  // they would only saturate a narrow counter
  if (long_bursts && random.one_in(5)) return random.between(1000, 20'000);
  return random.between(1, random.one_in(2) ? 12 : 300);
}

std::int64_t CaseWriter::component() {
  if (random.one_in(10)) return random.pick({0, kFixedOne, kFixedOne - 1, 1, kFixedOne / 2});
  if (random.one_in(10)) return static_cast<Fixed>(random.word());
  if (random.one_in(3)) return random.below(kFixedOne);
  const std::int64_t scale = std::max(width_ - random.below(2), 1U);  // for either rule
  const std::int64_t boundary =
      (2 * std::int64_t{random.below(scale)} + 1) * kFixedOne / (2 * scale);
  const std::int64_t step = std::int64_t{1} << (kFixedFractionBits - config.frac_bits);
  return boundary + step * random.between(-1, 1);
}

std::string CaseWriter::element(const gl::Type& type) {
  const unsigned bits = 8 * type.bytes;
  if (type.kind == gl::Type::kFloat) {
    if (random.one_in(40)) return random.pick({"NAN", "INFINITY", "-INFINITY", "1e30"});
    return script::format_float(static_cast<double>(component()) / kFixedOne);
  }
  if (type.packed_fields != 0 || type.kind == gl::Type::kBitmap)
    return std::to_string(random.word() >> (32 - bits));
  const std::int64_t value = component();
  const bool is_signed = type.kind == gl::Type::kSigned;
  const std::int64_t largest = (std::int64_t{1} << (is_signed ? bits - 1 : bits)) - 1;
  return std::to_string(std::clamp((value * largest + kFixedOne / 2) >> kFixedFractionBits,
                                   is_signed ? -largest - 1 : 0, largest));
}

std::string CaseWriter::data(const gl::Layout& layout) {
  const gl::Type& type = layout.type();
  const unsigned elements = std::max(layout.pixel_bits() / 8 / type.bytes, 1U);
  // A few distinct pixels in random order give repeats at every distance.
  std::vector<std::string> palette(random.pick({1, 2, 3, 4, 8, 40}));
  for (std::string& pixel : palette) {
    for (unsigned i = 0; i < elements; ++i) pixel += (i != 0 ? ", " : "") + element(type);
  }
  const std::uint64_t pixels = layout.bytes() / type.bytes / elements + 1;
  std::vector<std::string> run(std::min<std::uint64_t>(pixels, random.between(20, 90)));
  for (std::string& pixel : run) pixel = random.pick(palette);
  return fmt::format("{{{}{{{}}}}}", (pixels + run.size() - 1) / run.size(), fmt::join(run, ", "));
}

LaneKeep CaseWriter::keep() {
  const auto byte = static_cast<LaneKeep>(1U << random.below(16));
  const auto any = static_cast<LaneKeep>(random.word());
  return random.pick<LaneKeep>({0, 0, byte, kWholeLane, any}) &
         (random.one_in(4) ? byte - 1 : ~byte);
}

std::uint32_t CaseWriter::wait() {
  unsigned bits = 2;
  while (bits < 13 && random.one_in(2)) ++bits;
  return random.below(1U << (random.one_in(100) ? 13 : bits));
}

std::vector<std::uint32_t> CaseWriter::waits() {
  if (random.one_in(3)) return {};
  const std::uint32_t rarity = random.pick({1, 2, 5});
  std::vector<std::uint32_t> cycles(random.between(1, 13));
  for (std::uint32_t& one : cycles) {
    if (random.one_in(rarity)) one = random.between(0, random.one_in(12) ? 20 : 3);
  }
  return cycles;
}

Stimulus CaseWriter::paced(Stimulus pace, std::size_t beats) {
  for (std::vector<std::uint32_t>* cycles : {&pace.gaps, &pace.stalls}) {
    if (beats > kBurstPixels / 8 || !random.one_in(5)) continue;
    cycles->resize(beats);
    const std::uint32_t beat = random.below(beats);
    (*cycles)[beat] = wait() << 2;
  }
  return pace;
}

void CaseWriter::pace() {
  for (const char* name : {"glimuGaps", "glimuStalls"})
    call(name, {fmt::format("{{{}}}", fmt::join(waits(), ", "))});
  call("glimuNoise", {random.one_in(2) ? random.between(1, 9999) : 0});
}

}  // namespace glimu::cases
