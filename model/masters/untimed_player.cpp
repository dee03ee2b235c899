#include "masters/untimed_player.hpp"

namespace glimu::model {

const std::vector<Response>& UntimedPlayer::play(const Traffic& traffic) {
  source_.start(traffic);
  while (!source_.done()) take_pixels();
  responses_.clear();
  for (const Access& access : traffic.stimulus.accesses)
    responses_.push_back(datapath_.access(access).response);
  if (traffic.stimulus.reset_at) datapath_ = Datapath(config_);
  return responses_;
}

void UntimedPlayer::take_pixels() {
  const std::size_t most = std::min(BeatSource::kLongestRun, datapath_.longest_run());
  if (const auto run = source_.plain_run(most); !run.empty()) {
    const bool passes = datapath_.run_passes();
    datapath_.stream(run, 0, passes ? output.room_for(run.size()) : nullptr);
    if (passes) output.add(run.size());
    return source_.advance(run.size() / config_.lanes);
  }
  Inputs in;
  source_.present(in);
  source_.advance(1);
  if (frames_itself_) datapath_.frame(in);
  datapath_.take_and_pad(Beat::on(in, config_.lanes, 0));
  for (Outputs out; !datapath_.outstanding().empty(); datapath_.deliver()) {
    datapath_.present(datapath_.outstanding().front(), out);
    output.add_beat(out, config_.lanes);
  }
}

}  // namespace glimu::model
