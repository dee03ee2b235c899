#include "preload/unit_link.hpp"

#include <cstdlib>
#include <string>

#include "gl/layout.hpp"
#include "gl/pixel_transfer.hpp"
#include "preload/host_pixels.hpp"

namespace glimu::preload {
namespace {

exec::Wire connect_to_glimu() {
  const char* path = std::getenv(exec::kSocketVariable);
  const auto address = path != nullptr ? exec::socket_address(path) : std::nullopt;
  Descriptor socket(::socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0));
  if (!address ||
      connect(socket.get(), reinterpret_cast<const sockaddr*>(&*address), sizeof *address) != 0) {
    give_up("cannot reach the unit: this program must run under `glimu exec`");
  }
  return exec::Wire(std::move(socket));
}

constexpr gl::StorageModes kInitialModes;

}  // namespace

void Outcome::store(std::uint8_t* memory) const {
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    if (written[i] != 0) memory[i] = (memory[i] & ~written[i]) | bytes[i];
  }
}

Outcome UnitLink::call(std::string_view name, const std::vector<double>& numbers,
                       const Fetch& fetch, std::string_view origin) try {
  if (origin.empty()) origin = name;
  exec::Wire& wire = wire_ ? *wire_ : wire_.emplace(connect_to_glimu());
  wire.put_range(name);
  wire.put_range(origin);
  wire.put_range(numbers);
  auto answer = wire.get<exec::Answer>();
  for (; answer == exec::Answer::kNeedsData; answer = wire.get<exec::Answer>())
    wire.put_range(fetch(wire.get<std::uint64_t>()));
  if (answer == exec::Answer::kUnsupported) {
    say_once(std::string(origin) + " did not reach the unit: " + wire.get_range<std::string>());
    return {};
  }
  return {wire.get<Enum>(), wire.get_range<std::vector<std::uint8_t>>(),
          wire.get_range<std::vector<std::uint8_t>>()};
} catch (const exec::Disconnected&) {
  give_up("the connection to the unit is lost");
}

void UnitLink::set(std::string_view command, Enum name, double value, double initial) {
  if (std::exchange(values_.try_emplace(name, initial).first->second, value) != value) {
    call(command, {static_cast<double>(name), value});
  }
}

void UnitLink::copy_pack_modes() {
  for (const gl::StorageMode& mode : gl::kStorageModes) {
    const Int initial = kInitialModes.*mode.member;
    set("glPixelStorei", mode.pack, host_integer(mode.pack, initial), initial);
  }
}

void UnitLink::copy_unpack_modes() {
  for (const gl::StorageMode& mode : gl::kStorageModes) {
    const Int initial = kInitialModes.*mode.member;
    set("glPixelStorei", mode.unpack, host_integer(mode.unpack, initial), initial);
  }
}

void UnitLink::use_default_unpack_modes() {
  for (const gl::StorageMode& mode : gl::kStorageModes) {
    set("glPixelStorei", mode.unpack, kInitialModes.*mode.member, kInitialModes.*mode.member);
  }
}

void UnitLink::copy_transfer_state(bool for_indices) {
  for (const Enum scale : gl::kScaleNames) set("glPixelTransferf", scale, host_float(scale, 1), 1);
  for (const Enum bias : gl::kBiasNames) set("glPixelTransferf", bias, host_float(bias), 0);
  for (const Enum name : {GL_MAP_COLOR, GL_INDEX_SHIFT, GL_INDEX_OFFSET})
    set("glPixelTransferi", name, host_integer(name), 0);
  if (!for_indices && values_[GL_MAP_COLOR] == 0) return;
  const Enum first = for_indices ? GL_PIXEL_MAP_I_TO_R : GL_PIXEL_MAP_R_TO_R;
  for (Enum map = first; map < first + kComponentCount; ++map) copy_map(map);
}

void UnitLink::copy_map(Enum map) {
  std::vector<float> entries(host_integer(map - GL_PIXEL_MAP_I_TO_I + GL_PIXEL_MAP_I_TO_I_SIZE, 1));
  {
    const WithoutBuffer in_memory(GL_PIXEL_PACK_BUFFER);
    host<"glGetPixelMapfv">(map, entries.data());
  }
  if (std::exchange(maps_.try_emplace(map, 1, 0.0F).first->second, entries) == entries) return;
  call("glPixelMapfv", {static_cast<double>(map), static_cast<double>(entries.size())},
       from_memory(entries.data()));
}

}  // namespace glimu::preload
