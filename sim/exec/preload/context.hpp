// Our state for each of the program's GL contexts. The rest is in the host's GL, or in the unit.
#pragma once

#include <string>
#include <vector>

#include "preload/errors.hpp"
#include "preload/lists.hpp"
#include "preload/unit_link.hpp"

namespace glimu::preload {

/// A command of the script language.
struct UnitCall {
  std::string_view name;
  std::vector<double> numbers{};
  std::vector<ClientImage> data{};
  std::string_view origin{};  ///< The program's own call, if it differs.
};

template <typename... Numbers>
std::vector<double> numbers(Numbers... values) {
  return {static_cast<double>(values)...};
}

class Context {
 public:
  /// The calling thread's context, or null if it has none that we serve.
  static inline thread_local constinit Context* current = nullptr;
  /// The same, for a command that the host lacks. Warns if there is no context.
  static Context* current_for(std::string_view command);

  /// It shares its display lists with `sharer`, unless that is null.
  explicit Context(const Context* sharer)
      : lists(*this, sharer != nullptr ? &sharer->lists : nullptr) {}
  Context(const Context&) = delete;
  Context& operator=(const Context&) = delete;

  /// Runs a command that display lists can hold: now, or when the list is called, or both.
  template <typename Work>
  void submit(const Work& work) {
    if (lists.compiling()) return lists.add(work);
    work(*this);
  }

  /// Runs a command on the unit now, and raises its error.
  Outcome run(const UnitCall& call);

  Errors errors;
  UnitLink unit;
  Lists lists;
  std::string extensions;
};

/// Submits a unit-only command to the current context. Proxy commands never go into a display list.
void submit_to_unit(const UnitCall& call, bool for_proxy = false);

/// Submits a command that the host also implements. Without a context, it is forwarded unchanged.
template <typename AsGiven, typename Work>
void submit(const AsGiven& as_given, const Work& work) {
  Context* context = Context::current;
  if (context == nullptr) return as_given();
  context->submit([=](Context& caller) { work(caller, as_given); });
}

}  // namespace glimu::preload
