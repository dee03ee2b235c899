// Which port gets which role.
#include "ports/wiring.hpp"

#include "ports/unit_roles.hpp"
#include "support/errors.hpp"
#include "testing.hpp"

namespace glimu::test {
namespace {

// The data sheet's ports, but for `changes`, which gives new names. An empty name removes a port.
struct Ported {
  Ported(std::initializer_list<std::pair<const std::string, std::string>> list = {}) {
    const std::map changes(list);
    const auto add = [&](const std::string& name, bool is_input, unsigned width) {
      const std::string spelled = changes.contains(name) ? changes.at(name) : name;
      if (!spelled.empty()) all.push_back({spelled, is_input, width});
    };
    add("aclk", true, 1);
    for (const Port& port : kInputPorts) add(std::string(port.name), true, port.width(1));
    for (const Port& port : kOutputPorts) add(std::string(port.name), false, port.width(1));
  }

  Ported& with(const ports::Declared& port) {
    all.push_back(port);
    return *this;
  }
  [[nodiscard]] ports::Wiring wired(const Words& requests = {}, const Words& ties = {}) const {
    return ports::wire_unit("top", all, {requests, ties}, kDefault);
  }
  [[nodiscard]] std::string refusal(const Words& requests = {}) const try {
    return wired(requests).roles.empty() ? "no roles" : "";
  } catch (const InputError& error) {
    return error.what();
  }

  std::vector<ports::Declared> all;
};

TEST(Wiring, ConventionsCombine) {
  for (const auto& [role, port, words] : std::vector<std::array<std::string, 3>>{
           {"aclk", "clk_i", "clk_i"},
           {"aclk", "I_Clock", "I_Clock"},
           {"aclk", "s00_axi_aclk", "s00_axi_aclk"},
           {"aresetn", "rst_ni", "rst_ni"},
           {"aresetn", "i_rstn", "i_rstn"},
           {"aresetn", "RESETN", "RESETN"},
           {"aresetn", "rst_n_i", "rst_n_i"},
           {"aresetn", "reset_i", "!reset_i"},
           {"aresetn", "i_rst", "!i_rst"},
           {"s_axil_bresp", "o_S00_AXI_BRESP", "o_S00_AXI_BRESP"},
           {"m_axis_tdata", "m_axis_tdata_o", "m_axis_tdata_o"}})
    EXPECT_EQ((Ported{{role, port}}).wired().in_words().at(role), words);
}

TEST(Wiring, AnExactNameWinsAndTwoConventionalOnesAreAnError) {
  EXPECT_EQ(Ported().with({"clk", true, 1}).wired({}, {"clk=0"}).in_words().at("clk"), "aclk");
  EXPECT_THAT((Ported{{"aclk", "clk"}}).with({"clock", true, 1}).refusal(),
              HasSubstr("--port aclk=clk --port aclk=clock"));
  EXPECT_EQ((Ported{{"aclk", "clk"}}).with({"clk_o", false, 1}).refusal(), "");
}

TEST(Wiring, NoHintTiesAClockOrAReset) {
  const std::string text =
      (Ported{{"aclk", "pixclk"}, {"aresetn", "sys_nrst"}}).with({"bus_clock", true, 1}).refusal();
  EXPECT_THAT(text, HasSubstr("--port clk=pixclk"));
  EXPECT_THAT(text, HasSubstr("rst=!sys_nrst"));
  EXPECT_THAT(text, Not(HasSubstr("--tie")));
  EXPECT_THAT(Ported().with({"burst", true, 1}).refusal(), HasSubstr("--tie burst=0"));
}

TEST(Wiring, NoHintTiesWhatLooksLikeASideband) {
  const std::string text =
      Ported{{"s_axis_tlast", "in_last"}, {"m_axis_tlast", "out_last"}}.refusal();
  EXPECT_THAT(text, HasSubstr("--port s_axis_tlast=in_last"));
  EXPECT_THAT(text, Not(HasSubstr("--tie")));
}

TEST(Wiring, APartCountsAsItsPortIsDeclared) {
  const auto offset = [](const std::string& part) {
    return (Ported{{"s_axil_wstrb", ""}})
        .with({"side", true, 12, 4})
        .wired({"s_axil_wstrb=" + part})
        .roles.at("s_axil_wstrb")[0][0]
        .offset;
  };
  EXPECT_EQ(offset("side[9:6]"), 2);
  EXPECT_EQ(offset("side[6:9]"), 6);
}

TEST(Wiring, EachBadOptionIsNamedWithItsCause) {
  for (const auto& [request, cause] : std::map<std::string, std::string>{
           {"clk", "expected ROLE=PORT"},
           {"clck=aclk", "there is no role clck; is clk meant?"},
           {"clk=aclck", "top has no port aclck; is aclk meant?"},
           {"clk=m_axis_tlast", "clk needs an input"},
           {"clk=s_axil_wstrb", "has 4 bits, and must have 1 bit"},
           {"clk=s_axil_wstrb[4]", "only the bits 0 to 3"},
           {"clk=s_axil_wstrb[1:", "expected a part"},
           {"clk=s_axil_wstrb[", "expected a part"},
           {"s_axil_awaddr=s_axil_awaddr[19:0]", "must have 21 to 64 bits"}}) {
    const std::string text = Ported().refusal({request});
    EXPECT_THAT(text, StartsWith("--port " + request + ": "));
    EXPECT_THAT(text, HasSubstr(cause));
  }
  EXPECT_THAT(Ported().refusal({"clk=aclk", "rst=aclk"}), HasSubstr("aclk already drives aclk"));
  EXPECT_THAT(Ported().refusal({"m_axis_tlast=m_axis_tlast", "m_axis_tlast=m_axis_tvalid"}),
              HasSubstr("only one port"));
}

TEST(Wiring, ASidebandIsAbsentFromBothStreamsOrFromNeither) {
  EXPECT_EQ((Ported{{"s_axis_tlast", ""}, {"m_axis_tlast", ""}}).refusal(), "");
  EXPECT_THAT((Ported{{"m_axis_tlast", ""}}).refusal(), HasSubstr("m_axis_tlast is missing"));
  EXPECT_THAT((Ported{{"s_axis_tkeep", ""}}).refusal(), HasSubstr("s_axis_tkeep is missing"));
}

}  // namespace
}  // namespace glimu::test
