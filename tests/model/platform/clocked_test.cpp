// ClockedModel beside the glimu_top of `verilator --sc`, on the same signals.
#include <Vbuggy.h>
#include <Vpipeline.h>
#include <Vsignals.h>
#include <Vwide.h>

#include "cases/catalogue.hpp"
#include "driver/driver.hpp"
#include "glimu/clocked_model.hpp"
#include "masters/timed_player.hpp"
#include "script/interpreter.hpp"
#include "testing.hpp"

namespace glimu::test {
namespace {

template <typename Value>
void put(sc_core::sc_signal<Value>& signal, const void* bytes, unsigned width) {
  Value value{};
  if constexpr (std::is_integral_v<Value>) {
    std::memcpy(&value, bytes, (width + 7) / 8);
  } else {
    for (unsigned bit = 0; bit < width; ++bit)
      value[bit] = (static_cast<const std::uint8_t*>(bytes)[bit / 8] >> bit % 8 & 1) != 0;
  }
  signal.write(value);
}

template <typename Value>
void get(const sc_core::sc_signal<Value>& signal, void* bytes) {
  const Value& value = signal.read();
  if constexpr (std::is_integral_v<Value>) {
    std::memcpy(bytes, &value, sizeof value);
  } else {
    for (int bit = 0; bit < value.length(); ++bit)
      static_cast<std::uint8_t*>(bytes)[bit / 8] |= value[bit].to_bool() << bit % 8;
  }
}

// The signals have the RTL's types, so the model binds only if it has the same.
template <typename Top, unsigned Lanes>
class SideBySide : public model::Target {
  static constexpr bool kPipeline = std::is_same_v<Top, Vpipeline>;

 public:
  // NOLINTBEGIN(bugprone-macro-parentheses): these are members' names
  explicit SideBySide(const Config& config) : model_("model", config) {
    rtl_.aclk(clock_);
    model_.aclk(clock_);
#define GLIMU_BIND_INPUT(port, ...) rtl_.port(port), model_.port(port);
#define GLIMU_BIND_OUTPUT(port, ...) rtl_.port(port), model_.port(predicted_##port);
    GLIMU_INPUT_PORTS(GLIMU_BIND_INPUT)
    GLIMU_OUTPUT_PORTS(GLIMU_BIND_OUTPUT)
    if constexpr (kPipeline) {
      GLIMU_PIPELINE_INPUT_PORTS(GLIMU_BIND_INPUT)
      GLIMU_PIPELINE_OUTPUT_PORTS(GLIMU_BIND_OUTPUT)
    }
    tick({.aresetn = 0});
    tick({.aresetn = 1});
  }

  [[nodiscard]] const Outputs& outputs() const override { return actual_; }
  std::size_t stream(const Inputs& /*in*/, std::span<const Pixel> /*pixels*/,
                     Pixel* /*out*/) override {
    return 0;
  }

  void tick(const Inputs& in) override {
#define GLIMU_PUT(port, bits, lane_bits, ...) put(port, &in.port, bits + Lanes * lane_bits);
    GLIMU_INPUT_PORTS(GLIMU_PUT)
    GLIMU_PIPELINE_INPUT_PORTS(GLIMU_PUT)
    sc_core::sc_start(clock_.period());
    Outputs predicted = actual_ = {};
#define GLIMU_GET(port, ...) get(port, &actual_.port), get(predicted_##port, &predicted.port);
    GLIMU_OUTPUT_PORTS(GLIMU_GET)
    GLIMU_PIPELINE_OUTPUT_PORTS(GLIMU_GET)
    compare(predicted, actual_);
    resets += in.aresetn == 0;
    ++cycles;
  }

  Cycle cycles = 0, resets = 0;

 private:
  // The data sheet leaves a payload undefined while its valid is low, and an empty lane's data too.
  static void compare(Outputs predicted, const Outputs& actual) {
    for (unsigned lane = 0; lane < Lanes; ++lane) {
      if (actual.m_axis_tkeep[lane] == 0) predicted.m_axis_tdata[lane] = actual.m_axis_tdata[lane];
    }
    for (const Port& port : kPipelineOutputPorts) {
      if (port.role == Port::kPayload && (high<Port::kValid>(actual) & only(port.channel)) == 0)
        continue;
      if (!std::ranges::equal(port.in(predicted, Lanes), port.in(actual, Lanes)))
        throw std::logic_error(std::string(port.name) + " differs");
    }
  }

  Top rtl_{"rtl"};
  std::conditional_t<kPipeline, ClockedPipeline, ClockedModel<Lanes>> model_;
  sc_core::sc_clock clock_{"clock", 10, sc_core::SC_NS, 0.5, 5, sc_core::SC_NS};
#define GLIMU_SIGNAL(port) \
  sc_core::sc_signal<typename std::remove_reference_t<decltype(Top::port)>::data_type>
#define GLIMU_INPUT(port, ...) GLIMU_SIGNAL(port) port;
#define GLIMU_OUTPUT(port, ...) GLIMU_SIGNAL(port) port, predicted_##port;
  GLIMU_INPUT_PORTS(GLIMU_INPUT)
  GLIMU_OUTPUT_PORTS(GLIMU_OUTPUT)
  sc_core::sc_signal<bool> s_axis_tuser, m_axis_tuser, predicted_m_axis_tuser;
  // NOLINTEND(bugprone-macro-parentheses)
  Outputs actual_;
};

// Returns the first difference.
template <typename Top, unsigned Lanes>
std::string difference(const std::string& config, const char* traffic = "bus-") try {
  Verilated::defaultContextp()->threads(1);
  SideBySide<Top, Lanes> pins(describe(config).config);
  const TimingConstants timing = timing_of(describe(config).config);
  model::TimedPlayer player(pins, Lanes, timing.output);
  Driver driver(player);
  for (int number = 0; pins.cycles < 300'000; ++number) {
    for (const char* family : {traffic, "resets-"}) {
      const std::string name = family + std::to_string(number);
      script::run(script::parse(name, cases::named_script(name, describe(config))), {}, driver);
    }
  }
  EXPECT_GT(pins.resets, 50);
  return "";
} catch (const std::logic_error& error) {
  return error.what();
}

TEST(ClockedModel, HasEveryPinOfTheRtl) { EXPECT_EQ((difference<Vsignals, 1>("default")), ""); }

TEST(ClockedModel, HasEveryPinOfTheRtlOnFourLanes) {
  EXPECT_EQ((difference<Vwide, 4>("wide")), "");
}

TEST(ClockedPipeline, HasEveryPinOfTheRtl) {
  EXPECT_EQ((difference<Vpipeline, 1>("hd", "stages-")), "");
}

TEST(ClockedModel, DiffersFromRtlWithAnInjectedBug) {
  EXPECT_EQ((difference<Vbuggy, 1>("default")), "s_axil_rdata differs");
}

TEST(ClockedModel, TakesItsLanesFromItsType) {
  static_assert(
      std::is_same_v<decltype(ClockedModel<2>::s_axis_tkeep), sc_core::sc_in<std::uint32_t>>);
  static_assert(
      std::is_same_v<decltype(ClockedModel<8>::m_axis_tkeep), sc_core::sc_out<sc_dt::sc_bv<128>>>);
  EXPECT_NO_THROW(ClockedModel<8>("unsaid", {.max_width = 16}));
  EXPECT_THROW(ClockedModel<2>("other", {.lanes = 4}), std::invalid_argument);
}

}  // namespace
}  // namespace glimu::test
