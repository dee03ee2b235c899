#include "masters/stream_master.hpp"

namespace glimu::model {

void StreamMaster::start(const Traffic& traffic, Cycle now) {
  source_.start(traffic);
  if (done()) return;
  pace_.gaps = traffic.stimulus.gaps;
  pace_.stalls = traffic.stimulus.stalls;
  unpaced_ = pace_.gaps.empty() && pace_.stalls.empty();
  due_ = now + pace_.gap(0);
  delivered_ = 0;
  spared_ = traffic.spared;
}

void StreamMaster::stop(Cycle now, Inputs& in) {
  in.s_axis_tvalid = 0;
  in.m_axis_tready = receiver_.would_be_ready(now, next_stall());
  source_.stop();
  due_ = kNever;
  offering_ = false;
  accepted_until_ = 0;
  receiver_ = {};
}

void StreamMaster::accept(Cycle until, std::uint64_t beats) {
  source_.advance(beats);
  accepted_until_ = until;
  due_ = done() ? kNever : until + pace_.gap(source_.beats_sent());
  offering_ = false;
}

void StreamMaster::step(Cycle now, const Outputs& out, Inputs& in, bool hold) {
  if (!offering_ && now >= due_ && !hold) {
    offering_ = true;
    source_.present(in);
  }
  in.s_axis_tvalid = offering_;
  if (offering_ && out.s_axis_tready != 0) accept(now + 1, 1);

  in.m_axis_tready = receiver_.ready(now, out.m_axis_tvalid != 0, next_stall());
  if ((out.m_axis_tvalid & in.m_axis_tready) == 0) return;
  output_.add_beat(out, lanes_);
  ++delivered_;
}

Cycle StreamMaster::stream(Cycle now, Target& target, Inputs& in, Cycle most) {
  const std::span<const Pixel> run = source_.plain_run(most);
  if (run.empty() || target.outputs().s_axis_tready == 0) return 0;
  source_.present(in);
  in.s_axis_tvalid = in.m_axis_tready = 1;
  const bool delivering = target.outputs().m_axis_tvalid != 0;
  const std::size_t beats = target.stream(in, run, output_.room_for(run.size()));
  if (beats != 0) accept(now + beats, beats);
  if (delivering) output_.add(beats * lanes_);
  return beats;
}

Cycle StreamMaster::next_change(Cycle now) const {
  return std::min(due_ >= now ? due_ : kNever, receiver_.takes_at());
}

}  // namespace glimu::model
