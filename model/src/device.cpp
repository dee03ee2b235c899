#include "glimu/device.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

#include "glimu/registers.hpp"

namespace glimu {
namespace {

static_assert(std::endian::native == std::endian::little, "payload bytes are taken as AXI lanes");

using sc_core::sc_time;
using Payload = tlm::tlm_generic_payload;

constexpr unsigned kWordBytes = 4;

bool byte_enabled(const Payload& payload, unsigned byte) {
  const unsigned char* enables = payload.get_byte_enable_ptr();
  return enables == nullptr || enables[byte % payload.get_byte_enable_length()] != 0;
}

tlm::tlm_response_status check_access(const Payload& payload) {
  const unsigned length = payload.get_data_length();
  if (payload.get_address() >= reg::kAddressSpace) return tlm::TLM_ADDRESS_ERROR_RESPONSE;
  if (length == 0 || payload.get_address() % kWordBytes + length > kWordBytes ||
      (payload.get_streaming_width() != 0 && payload.get_streaming_width() < length)) {
    return tlm::TLM_BURST_ERROR_RESPONSE;
  }
  if (payload.get_byte_enable_ptr() != nullptr && payload.get_byte_enable_length() == 0) {
    return tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE;
  }
  return tlm::TLM_OK_RESPONSE;
}

tlm::tlm_response_status check_burst(const Payload& payload) {
  if (payload.is_read()) return tlm::TLM_COMMAND_ERROR_RESPONSE;
  if (!payload.is_write()) return tlm::TLM_OK_RESPONSE;
  if (payload.get_byte_enable_ptr() != nullptr) return tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE;
  if (payload.get_data_length() % sizeof(Pixel) != 0) return tlm::TLM_BURST_ERROR_RESPONSE;
  return tlm::TLM_OK_RESPONSE;
}

}  // namespace

Device::Device(const sc_core::sc_module_name& name, const sc_time& clock_period)
    : sc_module(name), clock_period_(clock_period) {
  registers.register_b_transport(this, &Device::access_register);
  pixels_in.register_b_transport(this, &Device::take_pixels);
}

TimingExtension& Device::timing_of(Payload& payload) {
  auto* extension = payload.get_extension<TimingExtension>();
  return extension != nullptr ? *extension : plain_;
}

void Device::access_register(Payload& payload, sc_time& delay) {
  if (!payload.is_read() && !payload.is_write()) return take_pixels(payload, delay);
  payload.set_response_status(check_access(payload));
  if (payload.is_response_error()) return;

  const unsigned first_lane = payload.get_address() % kWordBytes;
  const std::span bytes(payload.get_data_ptr(), payload.get_data_length());
  Access access{.write = payload.is_write(),
                .address = static_cast<std::uint32_t>(payload.get_address()),
                .strobes = 0};
  for (unsigned i = 0; access.write && i < bytes.size(); ++i) {
    if (!byte_enabled(payload, i)) continue;
    access.data |= std::uint32_t{bytes[i]} << 8 * (first_lane + i);
    access.strobes |= 1U << (first_lane + i);
  }

  TimingExtension& timing = timing_of(payload);
  timing.stimulus.accesses.push_back(access);
  run({}, timing, delay);
  timing.stimulus.accesses.pop_back();

  const Response& response = timing.trace.responses.back();
  if (response.status != Response::kOkay) {
    payload.set_response_status(tlm::TLM_ADDRESS_ERROR_RESPONSE);
  }
  for (unsigned i = 0; !access.write && i < bytes.size(); ++i) {
    if (byte_enabled(payload, i)) bytes[i] = response.data >> 8 * (first_lane + i) & 0xFF;
  }
}

void Device::take_pixels(Payload& payload, sc_time& delay) {
  payload.set_response_status(check_burst(payload));
  if (payload.is_response_error()) return;

  const std::size_t count = payload.is_write() ? payload.get_data_length() / sizeof(Pixel) : 0;
  const void* data = count != 0 ? payload.get_data_ptr() : nullptr;
  if (std::bit_cast<std::uintptr_t>(data) % alignof(Pixel) != 0) {
    aligned_.resize(count);
    data = std::memcpy(aligned_.data(), data, count * sizeof(Pixel));
  }
  TimingExtension& timing = timing_of(payload);
  run({static_cast<const Pixel*>(data), count}, timing, delay);

  std::vector<Pixel>& output = timing.trace.pixels;
  if (output.empty() || pixels_out.size() == 0) return;
  Payload forwarded;
  forwarded.set_write();
  forwarded.set_data_ptr(reinterpret_cast<unsigned char*>(output.data()));
  forwarded.set_data_length(output.size() * sizeof(Pixel));
  forwarded.set_streaming_width(forwarded.get_data_length());
  pixels_out->b_transport(forwarded, delay);
  payload.set_response_status(forwarded.get_response_status());
}

void Device::run(std::span<const Pixel> pixels, TimingExtension& timing, sc_time& delay) {
  const sc_time& now = sc_core::sc_time_stamp();
  const Cycle period = clock_period_.value();
  const Cycle start = std::max<Cycle>(free_, ((now + delay).value() + period - 1) / period);
  perform({start, pixels, timing.stimulus}, timing.trace);
  if (timing.trace.end == start) return;
  free_ = timing.trace.end;
  delay = sc_time::from_value(free_ * period) - now;
}

}  // namespace glimu
