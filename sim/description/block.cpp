#include "description/block.hpp"

#include <cmath>

#include "core/statistics.hpp"

namespace glimu {

std::uint32_t Block::index_of(std::uint32_t value, unsigned component) const {
  const unsigned bits = in_bits[component];
  if (set.index == BlockSettings::Index::kTop) return value >> (bits - std::min(bits, index_bits));
  return model::bin_of(static_cast<Fixed>(value), entries(),
                       set.index == BlockSettings::Index::kMan ? IndexRule::kMan : IndexRule::kSpec,
                       (1 << bits) - 1);
}

std::vector<model::Value> Block::factors(const std::vector<std::uint32_t>& pins) const {
  if (!has(kCoefficients)) return set.kernel;
  std::vector<model::Value> values;
  for (std::size_t i = 0; i < pins.size(); ++i) {
    const model::Value sign = pins[i] & model::Value{1} << (coefficient_bits[i] - 1);
    const model::Value rest = pins[i] - sign;
    values.push_back(set.sign == BlockSettings::Sign::kUnsigned         ? rest + sign
                     : set.sign == BlockSettings::Sign::kTwosComplement ? rest - sign
                     : sign != 0                                        ? -rest
                                                                        : rest);
  }
  return values;
}

model::Sum Block::constant(const std::vector<model::Value>& factors, unsigned component) const {
  // One number stands for all components.
  const auto of = [](const std::vector<double>& list, std::size_t index) {
    return list.empty() ? 0 : list[std::min(index, list.size() - 1)];
  };
  model::Sum sum = std::llround(of(set.offsets, component) * static_cast<double>(divisor()));
  for (std::size_t term = 0; term < terms(); ++term) {
    sum += model::Sum{row(factors, component)[term]} *
           std::llround(of(set.in_offsets, kind == kMatrix ? term : component));
  }
  return sum;
}

}  // namespace glimu
