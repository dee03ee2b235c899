// The pipeline behind the model's sockets, which frame the pixels themselves.
#include "glimu/stage_registers.hpp"
#include "parts.hpp"

namespace glimu::test {
namespace {

using namespace reg;

class PipelineInterface : public ::testing::TestWithParam<Timing> {};

TEST_P(PipelineInterface, FiltersAFrameThatComesInWritesOfAnySize) {
  Model unit("unit", *find_config("full"), GetParam());
  Initiator camera("camera");
  Initiator processor("processor");
  Receiver display("display");
  camera.socket.bind(unit.pixels_in);
  processor.socket.bind(unit.registers);
  unit.pixels_out.bind(display.socket);
  simulate([&] {
    // Each red is that of the next column and the next row.
    processor.write(kFilterSize + 4, 0x10033);
    processor.write(tap_address(1, 2, 2, kRed), kFactorOne);
    processor.write(kConvolution, 0x301);
    processor.write(kLastColumn, 2);
    processor.write(kLastRow, 1);
    const Cycle start = now();
    camera.send({{1}, {2}, {3}, {4}});
    camera.send({{5}, {6}, {7}, {8}, {9}, {10}, {11}, {12}});
    EXPECT_EQ(processor.read(kStageStatus), 0);
    // Two padded frames of 4 x 3; then rules 5 and 6, and the response's own cycle.
    EXPECT_EQ(now() - start, GetParam() == Timing::kUntimed ? 0 : 2 * 12 - 1 + 41 + 17 + 1);
  });
  std::vector<Fixed> reds;
  for (const Pixel& pixel : display.pixels) reds.push_back(pixel[kRed]);
  EXPECT_THAT(reds, ElementsAre(5, 6, 6, 5, 6, 6, 11, 12, 12, 11, 12, 12));
}

INSTANTIATE_TEST_SUITE_P(Model, PipelineInterface,
                         ::testing::Values(Timing::kCycleAccurate, Timing::kUntimed,
                                           Timing::kSynchronized));

}  // namespace
}  // namespace glimu::test
