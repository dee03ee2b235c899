// The Rtl interface around Verilator's output. scripts/build-rtl.sh compiles this into each
// library.
#include <Vglimu_top.h>
#include <verilated.h>

#include <climits>
#include <cstdlib>
#include <string>

#include "rtl.hpp"

#if VM_TRACE
#include <verilated_vcd_c.h>
#endif
#if VM_COVERAGE
#include <verilated_cov.h>
#endif

namespace glimu {
namespace {

// Verilator reports the end of a simulation through global functions. They note it here.
std::string stop_reason;

struct SeededContext : VerilatedContext {
  explicit SeededContext(std::uint32_t seed) {
    threads(1);
    // Coverage starts from zeros, so that no toggle is owed to power-on noise.
    randReset(VM_COVERAGE != 0 ? 0 : 2);
    randSeed(static_cast<int>(seed % INT_MAX) + 1);  // 0 would ask for a seed from the system
    traceEverOn(VM_TRACE != 0);
    stop_reason.clear();
  }
};

#if VM_TRACE
class VcdText : public VerilatedVcdFile {
 public:
  bool open(const std::string& /*name*/) override { return true; }
  void close() override {}
  ssize_t write(const char* bytes, ssize_t count) override {
    text.append(bytes, count);
    return count;
  }

  std::string text;
};
#endif

class VerilatedRtl final : public Rtl {
 public:
  explicit VerilatedRtl(std::uint32_t seed) : context_(seed) {
#ifdef GLIMU_MUTANTS
    const char* mutant = std::getenv("GLIMU_MUTANT");
    top_.mutant = mutant != nullptr ? std::atoi(mutant) : 0;
#endif
  }

  ~VerilatedRtl() override {
    // Verilator finds a model's context through a pointer that the latest model has taken.
    Verilated::threadContextp(&context_);
    top_.final();
  }

  [[nodiscard]] const Pins& pins() const override { return pins_; }

  void evaluate(bool clock) override {
    top_.aclk = static_cast<CData>(clock);
    top_.eval_step();
  }

  [[nodiscard]] std::string_view stopped() const override { return stop_reason; }

  std::string_view dump() override {
#if VM_TRACE
    vcd_text_.text.clear();
    if (!vcd_.isOpen()) {
      top_.trace(&vcd_, INT_MAX);
      vcd_.open("memory");
    }
    vcd_.dump(++dumps_);
    vcd_.flush();
    return vcd_text_.text;
#else
    return {};
#endif
  }

  void write_coverage([[maybe_unused]] const char* path) override {
#if VM_COVERAGE
    context_.coveragep()->write(path);
#endif
  }

 private:
  static_assert(sizeof(Vglimu_top::s_axis_tdata) == GLIMU_LANES * 16UL &&
                    sizeof(Vglimu_top::m_axis_tdata) == GLIMU_LANES * 16UL &&
                    sizeof(Vglimu_top::s_axis_tkeep) == GLIMU_LANES * sizeof(LaneKeep) &&
                    sizeof(Vglimu_top::m_axis_tkeep) == GLIMU_LANES * sizeof(LaneKeep),
                "glimu_top's stream ports are not as wide as the data sheet says");

  SeededContext context_;
  Vglimu_top top_{&context_};
  // clang-format off
  Pins pins_{top_.aresetn,
      top_.s_axis_tvalid, top_.s_axis_tready, &top_.s_axis_tdata, &top_.s_axis_tkeep, top_.s_axis_tlast,
      top_.m_axis_tvalid, top_.m_axis_tready, &top_.m_axis_tdata, &top_.m_axis_tkeep, top_.m_axis_tlast,
      top_.s_axil_awvalid, top_.s_axil_awready, top_.s_axil_awaddr,
      top_.s_axil_wvalid, top_.s_axil_wready, top_.s_axil_wdata, top_.s_axil_wstrb,
      top_.s_axil_bvalid, top_.s_axil_bready, top_.s_axil_bresp,
      top_.s_axil_arvalid, top_.s_axil_arready, top_.s_axil_araddr,
      top_.s_axil_rvalid, top_.s_axil_rready, top_.s_axil_rdata, top_.s_axil_rresp,
      GLIMU_LANES};
  // clang-format on
#if VM_TRACE
  VcdText vcd_text_;
  VerilatedVcdC vcd_{&vcd_text_};
  std::uint64_t dumps_ = 0;
#endif
};

void note_stop(const char* what, const char* file, int line) {
  if (stop_reason.empty())
    stop_reason = std::string(what) + " at " + file + ":" + std::to_string(line);
}

}  // namespace
}  // namespace glimu

void vl_stop(const char* file, int line, const char* /*scope*/) {
  glimu::note_stop("$stop or a failed assertion", file, line);
}

void vl_finish(const char* file, int line, const char* /*scope*/) {
  glimu::note_stop("$finish", file, line);
}

extern "C" [[gnu::visibility("default")]] glimu::Rtl* glimu_create_rtl(std::uint32_t seed) {
  return new glimu::VerilatedRtl(seed);
}
