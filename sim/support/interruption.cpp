#include "support/interruption.hpp"

#include <cstdio>

namespace glimu {
namespace {

volatile std::sig_atomic_t noted_signal = 0;

}  // namespace

Interruption::Interruption() {
  for (std::size_t i = 0; i < kSignals.size(); ++i) {
    before_[i] = std::signal(kSignals[i], [](int number) { noted_signal = number; });
    if (before_[i] == SIG_IGN) std::signal(kSignals[i], SIG_IGN);  // as under nohup
  }
}

Interruption::~Interruption() {
  for (std::size_t i = 0; i < kSignals.size(); ++i) std::signal(kSignals[i], before_[i]);
}

bool Interruption::has_come() { return noted_signal != 0; }

void Interruption::obey() {
  if (!has_come()) return;
  std::fflush(nullptr);
  std::signal(noted_signal, SIG_DFL);
  std::raise(noted_signal);
}

}  // namespace glimu
