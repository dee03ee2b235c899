// Converts TLM generic payloads to accesses and pixels. It may change in any release.
#pragma once

#include <tlm>

#include "glimu/registers.hpp"
#include "glimu/transfer.hpp"

namespace glimu::detail {

#ifdef __BYTE_ORDER__
static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "payload bytes are taken as AXI lanes");
#endif

using Payload = tlm::tlm_generic_payload;

inline constexpr unsigned kWordBytes = 4;

/// Makes one access for each word that has an enabled byte. A payload of a single word always makes
/// one. The strobes are the enabled bytes.
inline tlm::tlm_response_status accesses_of(const Payload& payload, std::vector<Access>& accesses) {
  const std::uint64_t first = payload.get_address();
  const unsigned length = payload.get_data_length();
  const unsigned char* enables = payload.get_byte_enable_ptr();
  if (first >= reg::kAddressSpace) return tlm::TLM_ADDRESS_ERROR_RESPONSE;
  if (length == 0 || first + length > reg::kAddressSpace ||
      (payload.get_streaming_width() != 0 && payload.get_streaming_width() < length)) {
    return tlm::TLM_BURST_ERROR_RESPONSE;
  }
  if (enables != nullptr && payload.get_byte_enable_length() == 0)
    return tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE;

  const auto word_at = [&](unsigned byte) {
    return Access{payload.is_write(), static_cast<std::uint32_t>(first + byte) & ~3U, 0, 0};
  };
  for (unsigned i = 0; i < length; ++i) {
    if (enables != nullptr && enables[i % payload.get_byte_enable_length()] == 0) continue;
    if (accesses.empty() || accesses.back().address != word_at(i).address)
      accesses.push_back(word_at(i));
    const unsigned lane = (first + i) % kWordBytes;
    accesses.back().strobes |= 1U << lane;
    if (payload.is_write())
      accesses.back().data |= std::uint32_t{payload.get_data_ptr()[i]} << 8 * lane;
  }
  if (accesses.empty()) accesses.push_back(word_at(0));
  const bool reads_counts = payload.is_read() && first >= reg::kCount;
  return accesses.size() == 1 || reads_counts ? tlm::TLM_OK_RESPONSE
                                              : tlm::TLM_BURST_ERROR_RESPONSE;
}

/// Copies read data into the payload. The accesses' responses are at the end of `responses`.
inline tlm::tlm_response_status answer(Payload& payload, Span<const Access> accesses,
                                       Span<const Response> responses) {
  auto status = tlm::TLM_OK_RESPONSE;
  const Response* response = responses.last(accesses.size()).data();
  for (const Access& access : accesses) {
    if (response->status != Response::kOkay) status = tlm::TLM_ADDRESS_ERROR_RESPONSE;
    for (unsigned lane = 0; lane < kWordBytes && !access.write; ++lane) {
      if ((access.strobes >> lane & 1U) != 0)
        payload.get_data_ptr()[access.address + lane - payload.get_address()] =
            response->data >> 8 * lane & 0xFF;
    }
    ++response;
  }
  return status;
}

inline tlm::tlm_response_status check_burst(const Payload& payload) {
  if (payload.is_read()) return tlm::TLM_COMMAND_ERROR_RESPONSE;
  if (!payload.is_write()) return tlm::TLM_OK_RESPONSE;
  if (payload.get_byte_enable_ptr() != nullptr) return tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE;
  if (payload.get_data_length() % sizeof(Pixel) != 0) return tlm::TLM_BURST_ERROR_RESPONSE;
  return tlm::TLM_OK_RESPONSE;
}

using OutputPort = sc_core::sc_port_b<tlm::tlm_fw_transport_if<>>;

/// Writes pixels to the receiver. `place` is the first pixel's index in its burst.
inline tlm::tlm_response_status write_pixels(OutputPort& port, std::vector<Pixel>& pixels,
                                             std::uint64_t place, sc_core::sc_time& delay) {
  Payload payload;
  payload.set_write();
  payload.set_address(place * sizeof(Pixel));
  payload.set_data_ptr(reinterpret_cast<unsigned char*>(pixels.data()));
  payload.set_data_length(static_cast<unsigned>(pixels.size() * sizeof(Pixel)));
  payload.set_streaming_width(payload.get_data_length());
  port->b_transport(payload, delay);
  return payload.get_response_status();
}

}  // namespace glimu::detail
