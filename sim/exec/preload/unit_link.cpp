#include "preload/unit_link.hpp"

#include <cstdlib>
#include <string>

#include "gl/pixel_transfer.hpp"

namespace glimu::preload {
namespace {

// The attribute groups that include some of the unit's state.
constexpr std::uint32_t kImagingAttributes = GL_ENABLE_BIT | GL_PIXEL_MODE_BIT | GL_TRANSFORM_BIT;

std::optional<exec::Wire> connect_to_glimu(exec::Purpose purpose) try {
  const char* path = std::getenv(exec::kSocketVariable);
  const auto address = path != nullptr ? exec::socket_address(path) : std::nullopt;
  Descriptor socket(::socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0));
  if (!address ||
      connect(socket.get(), reinterpret_cast<const sockaddr*>(&*address), sizeof *address) != 0)
    return std::nullopt;
  exec::Wire wire(std::move(socket));
  wire.put(purpose);
  return wire;
} catch (const exec::Disconnected&) {
  return std::nullopt;
}

void send_data(exec::Wire& wire, std::span<const ClientImage> data) {
  const auto* pixels = static_cast<const std::uint8_t*>(data[wire.get<std::uint64_t>()].pixels);
  const auto count = wire.get<std::uint64_t>();
  if (pixels == nullptr) return wire.put_range(Bytes(count));
  wire.put_range(std::span(pixels, count));
}

}  // namespace

void announce_presence() {
  // Never closed. It is volatile so that a leak checker finds it.
  [[maybe_unused]] static const auto* const volatile until_exit =
      new std::optional<exec::Wire>(connect_to_glimu(exec::Purpose::kPresence));
}

void UnitLink::connect() {
  wire_ = connect_to_glimu(exec::Purpose::kUnit);
  process_ = getpid();
  if (!wire_) give_up("cannot reach the unit: this program must run under `glimu exec`");
  for (const Pushed& earlier : pushed_) {
    if (earlier.mask != 0) call("glPushAttrib", {static_cast<double>(earlier.mask)});
  }
}

Outcome UnitLink::call(std::string_view name, const std::vector<double>& numbers,
                       std::span<const ClientImage> data, std::string_view origin) try {
  if (origin.empty()) origin = name;
  if (!wire_) connect();
  if (process_ != getpid())
    say_once(
        "a GL context is used after a fork. Both processes have the same unit, so only one may go "
        "on");
  if (!data.empty() && data[0].modes) set_modes(Direction::kUnpack, *data[0].modes);
  exec::Wire& wire = *wire_;
  wire.put_range(name);
  wire.put_range(origin);
  wire.put_range(numbers);
  auto answer = wire.get<exec::Answer>();
  for (; answer == exec::Answer::kNeedsData; answer = wire.get<exec::Answer>())
    send_data(wire, data);
  if (answer == exec::Answer::kUnsupported) {
    say_once(std::string(origin) + " did not reach the unit: " + wire.get_range<std::string>());
    return {.served = false};
  }
  const auto error = wire.get<Enum>();
  status_ = wire.get<exec::Status>();
  return {error, true, wire.get_range<Bytes>(), wire.get_range<Bytes>(),
          wire.get_range<std::vector<float>>()};
} catch (const exec::Disconnected&) {
  give_up("the connection to the unit is lost");
}

gl::Size UnitLink::size_after(gl::Size size, int dimensions) const {
  const exec::Status::Route& route = status_.routes[dimensions - 1];
  const auto less = [](Int side, Int lost) { return side < 0 ? side : std::max(side - lost, 0); };
  return {less(size.width, route.lost_columns), less(size.height, route.lost_rows), size.depth};
}

void UnitLink::set(Values& sent, std::string_view command, Enum name, double value,
                   double initial) {
  if (std::exchange(sent.try_emplace(name, initial).first->second, value) != value)
    call(command, {static_cast<double>(name), value});
}

void UnitLink::set_modes(Direction direction, const gl::StorageModes& modes) {
  constexpr gl::StorageModes kInitial;
  for (const auto& [pack, unpack, member] : gl::kStorageModes) {
    set(modes_, "glPixelStorei", direction == Direction::kPack ? pack : unpack, modes.*member,
        kInitial.*member);
  }
}

void UnitLink::copy_transfer_state(bool for_indices) {
  for (const Enum scale : gl::kScaleNames)
    set(transfer_, "glPixelTransferf", scale, host_float(scale, 1), 1);
  for (const Enum bias : gl::kBiasNames)
    set(transfer_, "glPixelTransferf", bias, host_float(bias), 0);
  for (const Enum name : {GL_MAP_COLOR, GL_INDEX_SHIFT, GL_INDEX_OFFSET})
    set(transfer_, "glPixelTransferi", name, host_integer(name), 0);
  if (!for_indices && transfer_[GL_MAP_COLOR] == 0) return;
  const Enum first = for_indices ? GL_PIXEL_MAP_I_TO_R : GL_PIXEL_MAP_R_TO_R;
  for (Enum map = first; map < first + kComponentCount; ++map) copy_map(map);
}

void UnitLink::copy_map(Enum map) {
  const Int size = host_integer(map - GL_PIXEL_MAP_I_TO_I + GL_PIXEL_MAP_I_TO_I_SIZE, 1);
  std::vector<float> entries(size);
  {
    const WithoutBuffer in_memory(Direction::kPack);
    host<"glGetPixelMapfv">(map, entries.data());
  }
  if (std::exchange(maps_.try_emplace(map, 1, 0.0F).first->second, entries) == entries) return;
  call("glPixelMapfv", {static_cast<double>(map), static_cast<double>(size)},
       std::array{ClientImage::of_numbers(GL_FLOAT, entries.data(), size)});
}

void UnitLink::push_attributes(std::uint32_t mask) {
  mask &= kImagingAttributes;
  if (wire_ && mask != 0) call("glPushAttrib", {static_cast<double>(mask)});
  pushed_.push_back({mask, transfer_});
}

void UnitLink::pop_attributes() {
  if (pushed_.empty()) return;
  const Pushed& last = pushed_.back();
  if (wire_ && last.mask != 0) call("glPopAttrib", {});
  if ((last.mask & GL_PIXEL_MODE_BIT) != 0) transfer_ = last.transfer;
  pushed_.pop_back();
}

}  // namespace glimu::preload
