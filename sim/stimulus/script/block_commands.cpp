// The commands for a single block.
#include "script/pattern.hpp"

namespace glimu::script {
namespace {

constexpr std::size_t kLongestBlockList = 1 << 27;
constexpr std::uint32_t kLongestSide = 1U << 31;

std::vector<Pixel> pixels_in(const Invocation& call) {
  const std::uint32_t components = call.word("components");
  if (components < 1 || components > kComponentCount)
    throw gl::Unsupported("a pixel has 1 to 4 components");
  const auto values = pattern_of<Fixed>(call.data("values"), kLongestBlockList, 0, INT32_MAX);
  if (values.empty() || values.size() % components != 0)
    throw Mistake(call.data("values")->offset,
                  "expected every component of each pixel, and a pixel at least");
  std::vector<Pixel> pixels(values.size() / components);
  for (std::size_t i = 0; i < values.size(); ++i)
    pixels[i / components][i % components] = values[i];
  return pixels;
}

void send_frame(Invocation& call) {
  request::Frame frame{call.word("width"), call.word("height"), call.word("components"),
                       pixels_in(call), call.word("times")};
  const double pixels = call.number("width") * call.number("height") * call.number("times");
  if (pixels < 1 || pixels > Pacer::kMaxPixels ||
      std::max(frame.width, frame.height) > kLongestSide)
    throw gl::Unsupported("a call sends from 1 to 2^36 pixels");
  call.bus.execute(std::move(frame));
}

void set_coefficients(Invocation& call) {
  const auto words = pattern_of<std::int64_t>(&call.data(), 1024, INT32_MIN, UINT32_MAX);
  call.bus.execute(request::Coefficients{words});
}

}  // namespace

std::vector<Command> block_commands() {
  return {
      {"glimuFrame", "uint width, uint height, uint components, data values, uint times=1",
       send_frame},
      {"glimuCoefficients", "data values", set_coefficients},
      {"glimuEntries", "uint first, uint components, data values, cycles gap=0",
       [](Invocation& call) {
         call.bus.execute(request::Entries{call.word("first"), call.word("components"),
                                           pixels_in(call), call.word("gap")});
       }},
      {"glimuReadBins", "data bins, cycles gap=0",
       [](Invocation& call) {
         call.bus.execute(request::ReadBins{
             pattern_of<std::uint32_t>(call.data("bins"), kLongestBlockList, 0, UINT32_MAX),
             call.word("gap")});
       }},
      {"glimuClear", "", [](Invocation& call) { call.bus.execute(request::StartAfresh{}); }},
  };
}

}  // namespace glimu::script
