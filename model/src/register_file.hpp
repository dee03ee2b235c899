// The unit as software sees it: its registers, and what they make of a pixel.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "glimu/transfer.hpp"
#include "statistics.hpp"

namespace glimu::model {

class RegisterFile {
 public:
  /// The values of a response, and the number of bins that the access cleared.
  struct Outcome {
    Response response;
    std::uint32_t swept_bins = 0;
  };

  explicit RegisterFile(const Config& config);

  Outcome access(const Access& access);

  /// Whether pixels reach the output, which they do unless an enabled stage has a sink.
  [[nodiscard]] bool passes() const;

  /// Takes pixels that start in lane 0. If they pass, they are stored at `output`.
  void take(std::span<const Pixel> pixels, Pixel* output);

 private:
  std::optional<std::uint32_t> read(std::uint32_t address);
  /// Returns the bins cleared, or nothing if the write is refused.
  std::optional<std::uint32_t> write(std::uint32_t address, std::uint32_t data,
                                     std::uint32_t lanes);
  [[nodiscard]] bool histogram_sinks() const;

  Config config_;
  Statistics statistics_;
  std::uint32_t hist_control_;
  std::uint32_t hist_size_ = 0;
  std::uint32_t minmax_control_;
};

}  // namespace glimu::model
