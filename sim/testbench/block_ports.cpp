#include "testbench/block_ports.hpp"

#include "adapter/bits.hpp"

namespace glimu {

BlockPorts::BlockPorts(const Block& block, const ports::Wiring& wiring, Rtl& rtl, BlockPins& pins)
    : rtl_(rtl), pins_(pins), coefficients_(block.coefficient_bits.size()) {
  using enum Block::Role;
  const auto link = [&](std::vector<Link>& links, Block::Role role, const auto& item) {
    if (!block.has(role)) return;
    for (const ports::Bundle& bundle : wiring.roles.find(Block::kRoleNames[role])->second) {
      for (std::size_t index = 0; const ports::Wire& wire : bundle) {
        auto& value = item(index++);
        links.push_back({rtl.port(wire.port), wire.offset, wire.width,
                         wire.is_inverted ? low_bits(wire.width) : 0, &value, sizeof value});
      }
    }
  };
  const auto only = [](auto& value) {
    return [&value](std::size_t) -> auto& { return value; };
  };
  const auto each = [](auto& values) {
    return [&values](std::size_t index) -> auto& { return values[index]; };
  };
  const auto beat = [](BlockPins::Beat& pixels, std::size_t components) {
    return [&pixels, components ](std::size_t index) -> auto& {
      return pixels[index / components][index % components];
    };
  };

  using Flag = std::pair<Block::Role, bool*>;
  for (const auto& [role, flag] : {Flag{kInValid, &pins.in_valid},
                                   {kInFirst, &pins.in_first},
                                   {kInLast, &pins.in_last},
                                   {kInSync, &pins.in_sync},
                                   {kOutReady, &pins.out_ready},
                                   {kClear, &pins.clear},
                                   {kReadEnable, &pins.read_enable},
                                   {kWriteEnable, &pins.write_enable}})
    link(inputs_, role, only(*flag));
  link(inputs_, kInData, beat(pins.in_data, block.components()));
  link(inputs_, kReadBin, only(pins.read_bin));
  link(inputs_, kWriteIndex, only(pins.write_index));
  link(inputs_, kWriteData, each(pins.write_data));
  link(coefficient_links_, kCoefficients, each(coefficients_));

  for (const auto& [role, flag] : {Flag{kInReady, &pins.in_ready},
                                   {kOutValid, &pins.out_valid},
                                   {kOutFirst, &pins.out_first},
                                   {kOutLast, &pins.out_last},
                                   {kOutSync, &pins.out_sync},
                                   {kCountValid, &pins.count_valid},
                                   {kReadReady, &pins.read_ready}})
    link(outputs_, role, only(*flag));
  link(outputs_, kOutData, beat(pins.out_data, block.out_bits.size()));
  link(outputs_, kCount, each(pins.count));
  link(outputs_, kMinimum, each(pins.minimum));
  link(outputs_, kMaximum, each(pins.maximum));
}

void BlockPorts::drive() {
  const auto put = [](const Link& link) {
    const std::uint32_t value = link.value_bytes == 1
                                    ? *static_cast<const bool*>(link.value)
                                    : *static_cast<const std::uint32_t*>(link.value);
    put_bits(link.port, link.offset, link.width, value ^ link.inversion);
  };
  if (driven_reset_ != pins_.reset) rtl_.drive({.aresetn = !driven_reset_.emplace(pins_.reset)});
  std::ranges::for_each(inputs_, put);
  if (driven_coefficients_ == pins_.coefficients) return;
  driven_coefficients_ = pins_.coefficients;
  std::ranges::copy(*driven_coefficients_, coefficients_.begin());
  std::ranges::for_each(coefficient_links_, put);
}

void BlockPorts::sample() {
  for (const Link& link : outputs_) {
    const std::uint64_t value = get_bits(link.port, link.offset, link.width) ^ link.inversion;
    if (link.value_bytes == 1) *static_cast<bool*>(link.value) = value != 0;
    if (link.value_bytes == 4) *static_cast<std::uint32_t*>(link.value) = value;
    if (link.value_bytes == 8) *static_cast<std::uint64_t*>(link.value) = value;
  }
}

}  // namespace glimu
