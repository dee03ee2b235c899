// The test plan's bins for glimu_pipeline's stages.
#pragma once

#include <optional>

#include "checker/cross.hpp"
#include "checker/monitor.hpp"
#include "core/stage_file.hpp"

namespace glimu {

class StageCoverage final : public CoverGroup {
 public:
  StageCoverage(Crosses& plan, const Config& config);

  void note(const Monitor& pins) override;
  void note_run(std::size_t beats) override;

 private:
  void note_access(const Monitor& pins, bool write);
  void note_status(const Access& access, std::uint32_t read);
  void note_pixel(const Inputs& in);
  void note_whole_frame();
  [[nodiscard]] std::uint32_t word(std::uint32_t address) const;
  [[nodiscard]] unsigned border() const;

  Config config_;
  Cross &stages_, &tables_, &sizes_, &filters_, &shapes_, &faults_, &flags_, &registers_, &events_;
  std::uint32_t raised_ = 0;        // the flags at the last read of the status
  std::optional<Access> clearing_;  // a write to the status that has followed it
  model::StageFile file_{config_};  // tracks the writes, and the pixels' framing flags
  bool padding_ = false;            // the input has not been ready since padding became due
};

}  // namespace glimu
