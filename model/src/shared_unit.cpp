#include "glimu/detail/shared_unit.hpp"

#include <bit>
#include <deque>

#include "core/core.hpp"
#include "masters/traffic.hpp"

namespace glimu::detail {

// A master for the pixels, one for the reads and one for the writes, each with a queue of jobs.
class SharedUnit::State {
 public:
  using Queue = std::deque<std::shared_ptr<Job>>;

  void run_until(Cycle limit) {
    while (now < limit) {
      start_pixels();
      if (stream(std::min(limit, next_due()))) continue;
      if (!step()) now += core.rest(std::min(limit, next_due()) - now);
    }
  }

  [[nodiscard]] std::uint64_t beats_left(const Job& job) const {
    const bool started = sending && bursts.front().get() == &job;
    return (job.pixels.size() + config.lanes - 1) / config.lanes -
           (started ? source.beats_sent() : 0);
  }

  Config config;
  TimingConstants constants;
  bool held = false;
  Cycle origin = 0;  // the core's cycle 0, since its count restarts at a reset
  Cycle now = origin;
  model::Core core{config, constants};
  Queue bursts{}, reads{}, writes{};
  std::uint64_t place = 0;  // the next output beat's index in its packet, while the output is held

  model::BeatSource source{config.lanes};
  bool sending = false;  // whether the first of `bursts` has started
  Cycle beat_due = 0;
  std::vector<Pixel> unread{};  // what comes out when there is no receiver
  Inputs in{.aresetn = 1, .s_axil_bready = 1, .s_axil_rready = 1};

 private:
  void start_pixels() {
    if (sending || bursts.empty() || bursts.front()->due > now) return;
    const Job& job = *bursts.front();
    source.start({job.pace, job.pixels});
    sending = true;
    beat_due = now + job.pace.gap(0);
  }

  // The first cycle from now on in which a master has something new to offer.
  [[nodiscard]] Cycle next_due() const {
    Cycle next =
        sending && beat_due >= now && !bursts.front()->pace.gaps.empty() ? beat_due : kUnknown;
    for (const Queue* queue : {&bursts, &reads, &writes}) {
      if (!queue->empty() && queue->front()->due >= now) next = std::min(next, queue->front()->due);
    }
    return next;
  }

  [[nodiscard]] Job* first_due(const Queue& queue) const {
    return !queue.empty() && queue.front()->due <= now ? queue.front().get() : nullptr;
  }

  bool stream(Cycle limit) {
    if (!sending || !bursts.front()->pace.gaps.empty() || first_due(reads) != nullptr ||
        first_due(writes) != nullptr || (held && core.datapath().registers.passes())) {
      return false;
    }
    const std::span<const Pixel> run = source.plain_run(limit - now);
    if (run.empty()) return false;
    unread.resize(model::BeatSource::kLongestRun);
    const std::size_t beats = core.stream(in, run, unread.data());
    if (beats != 0) note_accepted(beats);
    now += beats;
    return beats != 0;
  }

  void note_accepted(std::size_t beats) {
    Job& job = *bursts.front();
    for (std::size_t i = 0; job.traced && i < beats; ++i) job.accepted.push_back(now + i);
    source.advance(beats);
    beat_due = now + beats + job.pace.gap(source.beats_sent());
    if (!source.done()) return;
    sending = false;
    finish(bursts);
  }

  static void finish(Queue& queue) {
    queue.front()->state = Job::kDone;
    queue.pop_front();
  }

  // Returns the value of the request's valid. Responses are taken at once.
  bool serve(Queue& queue, bool ready, bool answered, const Response& response) const {
    Job* job = first_due(queue);
    if (job == nullptr) return false;
    const bool valid = !job->response.accepted;
    if (valid && ready) job->response.accepted = now;
    if (answered) {
      job->response = {response.data, response.status, job->response.accepted, now};
      finish(queue);
    }
    return valid;
  }

  // Runs one cycle, and returns whether it had a handshake.
  bool step() {
    const Outputs& out = core.outputs();
    in.s_axis_tvalid = sending && now >= beat_due;
    in.m_axis_tready = !held;
    if ((in.s_axis_tvalid & out.s_axis_tready) != 0) {
      source.present(in);
      core.datapath().frame(in);
      note_accepted(1);
    }
    if (const Job* read = first_due(reads)) in.s_axil_araddr = read->access->address;
    if (const Job* write = first_due(writes)) {
      in.s_axil_awaddr = write->access->address;
      in.s_axil_wdata = write->access->data;
      in.s_axil_wstrb = write->access->strobes;
    }
    in.s_axil_arvalid = serve(reads, out.s_axil_arready != 0, out.s_axil_rvalid != 0,
                              {out.s_axil_rdata, out.s_axil_rresp});
    in.s_axil_awvalid = in.s_axil_wvalid =
        serve(writes, out.s_axil_awready != 0, out.s_axil_bvalid != 0, {0, out.s_axil_bresp});

    const Channels moving = (high<Port::kValid>(in) & high<Port::kReady>(out)) |
                            (high<Port::kValid>(out) & high<Port::kReady>(in));
    core.tick(in);
    ++now;
    return moving != 0;
  }
};

SharedUnit::SharedUnit(const Config& config, const TimingConstants& constants)
    : state_(new State{config, constants}) {}

SharedUnit::~SharedUnit() = default;

void SharedUnit::offer(std::shared_ptr<Job> job) {
  State::Queue& queue = !job->access         ? state_->bursts
                        : job->access->write ? state_->writes
                                             : state_->reads;
  queue.push_back(std::move(job));
}

void SharedUnit::run_until(Cycle cycle) { state_->run_until(cycle); }

Cycle SharedUnit::earliest_end(const Job& job) const {
  const model::Core& core = state_->core;
  if (job.access) {
    const auto& service = core.service();
    return (service && service->responds != model::kNever ? state_->origin + service->responds
                                                          : state_->now) +
           1;
  }
  if (state_->held && core.due().size() == state_->constants.buffer) return kUnknown;
  return state_->now + state_->beats_left(job);
}

void SharedUnit::hold_output() { state_->held = true; }

Cycle SharedUnit::earliest_output() const {
  const State& unit = *state_;
  if (!unit.core.due().empty()) return std::max(unit.now, unit.origin + unit.core.output_due());
  if (unit.core.datapath().padding()) return unit.now + 1;
  const bool may_pass = unit.core.datapath().registers.passes() || !unit.writes.empty();
  return may_pass && !unit.bursts.empty() ? unit.now + 1 : kUnknown;
}

std::uint64_t SharedUnit::read_output(std::vector<Pixel>& pixels) const {
  const Outputs& out = state_->core.outputs();
  pixels.assign(out.m_axis_tdata.begin(),
                out.m_axis_tdata.begin() +
                    std::popcount(filled_lanes(out.m_axis_tkeep, state_->config.lanes)));
  return state_->place;
}

void SharedUnit::release_output() {
  State& unit = *state_;
  unit.place = unit.core.outputs().m_axis_tlast != 0 ? 0 : unit.place + unit.config.lanes;
  unit.core.deliver_after_all();
}

Response SharedUnit::peek(std::uint32_t address) const {
  return state_->core.datapath().peek(address);
}

void SharedUnit::reset() {
  for (const State::Queue* queue : {&state_->bursts, &state_->reads, &state_->writes}) {
    for (const auto& job : *queue) job->state = Job::kAbandoned;
  }
  state_.reset(new State{state_->config, state_->constants, state_->held, state_->now});
}

}  // namespace glimu::detail
