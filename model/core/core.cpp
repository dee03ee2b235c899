#include "core/core.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>

#include "core/parameters.hpp"

namespace glimu::model {
namespace {

void require(bool holds, const char* rule) {
  if (!holds) throw std::invalid_argument(std::string("glimu::Model: ") + rule);
}

const Config& checked(const Config& config) try {
  check_config(config);
  return config;
} catch (const std::invalid_argument& error) {
  throw std::invalid_argument(std::string("glimu::Model: ") + error.what());
}

}  // namespace

Core::Core(const Config& config, const TimingConstants& timing)
    : config_(checked(config)), timing_(timing) {
  require(timing.output >= 1 && timing.buffer >= 1, "output and buffer must be at least 1");
  require(std::max({timing.output, timing.buffer, timing.drain, timing.response}) <=
              TimingConstants::kLargest,
          "no timing constant may be above 65535");
  advance(0);
}

void Core::tick(const Inputs& inputs) {
  if (inputs.aresetn == 0) {
    reset();
  } else {
    move_beats(inputs);  // first, since an access comes after the beat of its own cycle (rule 7)
    if (!service_) {
      choose(inputs);
    } else if (now_ == service_->accepted) {
      accept(inputs);
    } else if (now_ >= service_->responds &&
               (service_->access.write ? inputs.s_axil_bready : inputs.s_axil_rready) != 0) {
      service_.reset();
    }
    if (input_opens_ == kNever && !datapath_.padding()) carry_out();
  }
  advance(1);
}

// Rule 8.
void Core::reset() {
  datapath_ = Datapath(config_);
  due_.clear();
  input_opens_ = now_ + 2;
  drained_ = 0;
  service_.reset();
  wrote_last_ = padded_ = false;
}

void Core::move_beats(const Inputs& inputs) {
  padded_ = pads();
  if ((outputs_.m_axis_tvalid & inputs.m_axis_tready) != 0) {
    datapath_.deliver();
    due_.pop_front();
  }
  if (padded_ || (inputs.s_axis_tvalid & outputs_.s_axis_tready) != 0) {
    if (padded_ ? datapath_.pad() : datapath_.take(Beat::on(inputs, config_.lanes, beats_++)))
      due_.push_back(now_ + timing_.output);
    drained_ = now_ + timing_.drain;
  }
}

void Core::deliver_after_all() {
  datapath_.deliver();
  due_.pop_front();
  advance(0);
}

// Rules 3 and 4.
void Core::choose(const Inputs& inputs) {
  const bool write = (inputs.s_axil_awvalid & inputs.s_axil_wvalid) != 0;
  const bool read = inputs.s_axil_arvalid != 0;
  if (!write && !read) return;
  wrote_last_ = write && read ? !wrote_last_ : write;
  service_ = {{.write = wrote_last_}, now_ + 1};
}

void Core::accept(const Inputs& inputs) {
  Access& access = service_->access;
  access.address = access.write ? inputs.s_axil_awaddr : inputs.s_axil_araddr;
  if (access.write) {
    access.data = inputs.s_axil_wdata;
    access.strobes = inputs.s_axil_wstrb;
  }
  input_opens_ = kNever;
}

// Rules 5 to 7, and 10.
void Core::carry_out() {
  const auto [response, cleared_bins] = datapath_.access(service_->access);
  outputs_.s_axil_bresp = outputs_.s_axil_rresp = response.status;
  outputs_.s_axil_rdata = response.data;
  input_opens_ = service_->responds =
      std::max(now_ + 1, drained_) + timing_.response + cleared_bins;
}

// Advances time, and computes the outputs of the new cycle.
void Core::advance(Cycle cycles) {
  now_ += cycles;
  outputs_.s_axis_tready = !paused() && has_room() && !datapath_.padding();  // rules 1 and 9
  outputs_.m_axis_tvalid = output_due() <= now_;                             // rule 2
  if (outputs_.m_axis_tvalid != 0) datapath_.present(datapath_.outstanding().front(), outputs_);

  const bool write = service_ && service_->access.write;
  const bool accepting = service_ && now_ == service_->accepted;
  const bool responding = service_ && now_ >= service_->responds;
  outputs_.s_axil_awready = outputs_.s_axil_wready = accepting && write;
  outputs_.s_axil_arready = accepting && !write;
  outputs_.s_axil_bvalid = responding && write;
  outputs_.s_axil_rvalid = responding && !write;
}

// With at least `output` beats in the output FIFO, each is due by the time it reaches the head.
std::size_t Core::longest_run() const {
  if (service_ || outputs_.s_axis_tready == 0) return 0;
  const bool steady = datapath_.run_passes()
                          ? due_.size() >= timing_.output && datapath_.outstanding_are_plain()
                          : due_.empty();
  return steady ? datapath_.longest_run() : 0;
}

std::size_t Core::stream(const Inputs& /*inputs*/, std::span<const Pixel> pixels, Pixel* output) {
  const std::size_t beats = std::min(pixels.size() / config_.lanes, longest_run());
  if (beats == 0) return 0;
  datapath_.stream(pixels.first(beats * config_.lanes), beats_, due_.empty() ? nullptr : output);
  for (std::size_t i = beats - std::min(beats, due_.size()); i < beats; ++i) {
    due_.pop_front();
    due_.push_back(now_ + i + timing_.output);
  }
  beats_ += beats;
  drained_ = now_ + beats - 1 + timing_.drain;
  advance(beats);
  return beats;
}

Cycle Core::rest(Cycle most) {
  if (pads() || padded_) return 0;
  for (const Cycle event : {input_opens_, output_due(), service_ ? service_->accepted : kNever}) {
    if (event >= now_) most = std::min(most, event - now_);
  }
  advance(most);
  return most;
}

}  // namespace glimu::model
