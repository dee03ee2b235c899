#include "driver/initiator.hpp"

namespace glimu {
namespace {

// A payload frees the extensions that it still has, so ours is lent for one call only.
class Loan {
 public:
  Loan(tlm::tlm_generic_payload& payload, TimingExtension& extension) : payload_(payload) {
    payload_.set_extension(&extension);
  }
  Loan(const Loan&) = delete;
  Loan& operator=(const Loan&) = delete;
  ~Loan() { payload_.clear_extension<TimingExtension>(); }

 private:
  tlm::tlm_generic_payload& payload_;
};

// Whether a generic payload can say all there is to say, without the extension's help.
bool is_plain_access(const Transfer& transfer) {
  if (!transfer.pixels.empty() || transfer.stimulus.accesses.size() != 1) return false;
  const Access& access = transfer.stimulus.accesses[0];
  return access == Access{access.write, access.address & ~3U, access.data};
}

}  // namespace

Initiator::Initiator(const sc_core::sc_module_name& name, Device& target) : sc_module(name) {
  registers_.bind(target.registers);
  pixels_.bind(target.pixels_in);
}

Trace& Initiator::send(const Transfer& transfer) {
  tlm::tlm_generic_payload payload;
  const Loan loan(payload, timing_);
  const auto carry = [&](tlm::tlm_command command, const void* data, std::size_t bytes) {
    payload.set_command(command);
    // TLM has no pointer to const, and a target must leave a write's data alone.
    payload.set_data_ptr(static_cast<unsigned char*>(const_cast<void*>(data)));
    payload.set_data_length(bytes);
    payload.set_streaming_width(bytes);
  };

  timing_.stimulus = transfer.stimulus;
  std::uint32_t word = 0;
  if (is_plain_access(transfer)) {
    const Access& access = transfer.stimulus.accesses[0];
    word = access.data;
    carry(access.write ? tlm::TLM_WRITE_COMMAND : tlm::TLM_READ_COMMAND, &word, sizeof word);
    payload.set_address(access.address);
    timing_.stimulus.accesses.clear();
  } else if (!transfer.pixels.empty()) {
    carry(tlm::TLM_WRITE_COMMAND, transfer.pixels.data(), transfer.pixels.size_bytes());
  }

  auto delay = sc_core::sc_time::from_value(transfer.start * period_);
  (transfer.pixels.empty() ? registers_ : pixels_)->b_transport(payload, delay);
  return timing_.trace;
}

}  // namespace glimu
