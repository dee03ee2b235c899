// What the GL context asks of glimu_pipeline's stages. They are numbered as in docs/pipeline.md.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "glimu/pixel.hpp"

namespace glimu {

/// The tallest frames that are tested have a few rows more.
inline constexpr std::uint32_t kTallestFrame = 1 << 16;

/// A coefficient for each component, in the registers' format.
using Factors = std::array<std::int32_t, kComponentCount>;

namespace request {

struct EnableStages {
  std::uint32_t scales = 0;  ///< A bit for each.
  std::uint32_t tables = 0;
  bool matrix = false;

  bool operator==(const EnableStages&) const = default;
};

struct SetScale {
  unsigned index;
  Factors scale, bias;

  bool operator==(const SetScale&) const = default;
};

struct SetMatrix {
  std::array<Factors, kComponentCount> rows;

  bool operator==(const SetMatrix&) const = default;
};

struct DefineTable {
  unsigned index;
  std::uint32_t width;
  Components components;
};

struct LoadEntries {
  unsigned index;
  std::uint32_t first;
  Components components;
  std::vector<Pixel> entries;
};

/// Replies with a Table, in which the other components are 0.
struct ReadEntries {
  unsigned index;
  std::uint32_t width;
  Components components;
};

struct DefineFilter {
  unsigned number;
  std::uint32_t width, height;
  Components components;
  std::vector<std::vector<Factors>> rows;
};

/// Replies with a Table, in which the other components are 0.
struct ReadTaps {
  unsigned number;
  std::uint32_t row, width;
  Components components;
};

struct Convolve {
  unsigned filter = 0;  ///< 0 for none.
  bool keep_size = false;
  bool replicate = false;
  Factors border{};

  bool operator==(const Convolve&) const = default;
};

struct SetFrame {
  std::uint32_t width, height;

  bool operator==(const SetFrame&) const = default;
};

/// Reads STAGE_STATUS, and clears it. Replies with the Response.
struct TakeStatus {};

}  // namespace request
}  // namespace glimu
