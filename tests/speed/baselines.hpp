// What glimu's speed is measured against. Each counts a frame into 256 bins under the spec rule,
// and returns the count of one bin, so that the benchmark can check that the work was done.
#pragma once

#include <cstdint>
#include <span>

#include "glimu/pixel.hpp"

namespace glimu::bench {

/// The RTL in a bare C++ clock loop, with histogram and minmax on, and 1 or 4 lanes.
std::uint32_t run_bare_loop(std::span<const Pixel> pixels, std::uint32_t red_bin, unsigned lanes);

/// The same for the configuration `full`. With `stages`, every stage is on, with a 7 x 7 filter on
/// lines of that width; red goes through unchanged.
std::uint32_t run_bare_pipeline(std::span<const Pixel> pixels, std::uint32_t red_bin, bool stages,
                                std::uint32_t width);

/// A plain C loop that filters RGBA floats with 3 x 3 taps, skipping the border.
void run_plain_filter(const float* in, float* out, int width, int height, const float* taps);

/// The RTL under `verilator --sc`, the model in its place, or ports alone, which count nothing.
enum class Module { kVerilated, kClockedModel, kEmpty };

/// A module on an sc_clock and signals, with histogram and minmax on.
std::uint32_t run_on_signals(Module module, std::span<const Pixel> pixels, std::uint32_t red_bin);

/// A plain C loop over four byte channels.
std::uint32_t run_plain_loop(std::span<const std::uint8_t> bytes, std::uint32_t red_bin);

}  // namespace glimu::bench
