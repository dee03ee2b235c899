// The driver: implements Unit by turning requests into register accesses and beats for a player.
#pragma once

#include "masters/traffic.hpp"
#include "requests/unit.hpp"

namespace glimu {

class Driver : public Unit {
 public:
  explicit Driver(model::Player& player) : player_(player) {}

  Reply execute(const Request& request) override;

  /// The accesses that a request makes if every read gives 0.
  static std::vector<Access> accesses_of(const Request& request);

 private:
  Response perform(const Access& access);
  std::uint32_t read(std::uint32_t address);
  void write(std::uint32_t address, std::uint32_t data, std::uint8_t strobes = 0xF);
  /// Reads entries that have a word for each component, but only the words of these components.
  Table read_array(std::uint32_t address, std::uint32_t entries, Components components);
  void write_array(std::uint32_t address, std::span<const Factors> entries, Components components);

  // One handler for each request. What it returns is the reply.
  static void handle(const request::Label& /*label*/) {}
  Limits handle(const request::Identify& request);
  void handle(const request::DefineHistogram& table);
  void handle(const request::DefineMinmax& table);
  void handle(const request::Enable& request);
  void handle(const request::Clear& request);
  Table handle(const request::Read& request);
  Output handle(const request::Burst& burst);
  Output handle(const request::Drain& request);
  void handle(const request::Idle& idle) { player_.idle(idle.cycles); }
  void handle(const request::Noise& noise) { player_.set_noise(noise.seed); }
  Response handle(const request::Poke& poke) { return perform(poke.access); }
  void handle(const request::Reset& reset);
  void handle(const request::Inspect& request);

  void handle(const request::EnableStages& stages);
  void handle(const request::SetScale& scale);
  void handle(const request::SetMatrix& matrix);
  void handle(const request::DefineTable& table);
  void handle(const request::LoadEntries& table);
  Table handle(const request::ReadEntries& table);
  void handle(const request::DefineFilter& filter);
  Table handle(const request::ReadTaps& filter);
  void handle(const request::Convolve& convolution);
  void handle(const request::SetFrame& frame);
  Response handle(const request::TakeStatus& request);

  std::optional<StageConfig> identify_stages();

  model::Player& player_;
  Stimulus one_access_;
  bool has_stages_ = false;
};

}  // namespace glimu
