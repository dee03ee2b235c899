// Display lists. The host can't call us back from within a list, so we keep each one as a sequence
// of steps: our own commands, and between them parts that the host has compiled. We therefore
// allocate the list names that the program sees, and the host's list names identify the parts.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "preload/host.hpp"

namespace glimu::preload {

class Context;

using ListName = std::uint32_t;
using Step = std::function<void(Context&)>;

class Lists {
 public:
  Lists(Context& context, const Lists* sharer);

  ListName generate(Int count);
  void erase(ListName first, Int count);
  bool has(ListName name);
  /// Takes over lists that the host has made by itself.
  void adopt(ListName first, ListName first_part, Int count);

  void begin(ListName name, Enum mode);
  void end();
  /// glCallList, or with `from_base` glCallLists.
  void submit_calls(const std::vector<ListName>& names, bool from_base);

  /// Whether the host is compiling a part.
  [[nodiscard]] bool compiling() const { return draft_ && !draft_->paused; }
  [[nodiscard]] ListName being_compiled() const { return draft_ ? draft_->name : 0; }
  /// Notes a glBegin or a glEnd.
  void set_in_primitive(bool inside) {
    if (draft_) draft_->list->ends_in_primitive = inside;
  }

  /// Runs work whose calls the host is to execute, even if a list is being compiled.
  void pause_for(const std::function<void()>& work);
  /// Adds a step to the list that is being compiled, and runs it if the mode says so.
  void add(const Step& step);
  /// During a pause, compiles a call into a separate host list. Returns a function that calls it.
  std::function<void()> compile_apart(const std::function<void()>& call);

  ListName base = 0;  ///< From glListBase. The host can't be queried inside a primitive.

 private:
  struct List {
    std::vector<Step> steps;
    std::vector<ListName> parts;
    std::optional<bool> ends_in_primitive;  // if it has a glBegin or a glEnd, or calls one
    std::atomic<bool> copied = false;       // into another list, which calls its parts
  };
  struct Shared {
    std::mutex mutex;
    std::map<ListName, std::shared_ptr<List>> by_name;
  };
  struct Draft {
    ListName name;
    Enum mode;
    std::shared_ptr<List> list = std::make_shared<List>();
    bool paused = false;
  };

  /// Whether the host is also executing a primitive, and so can't end its part.
  [[nodiscard]] bool cannot_pause() const {
    return compiling() && draft_->list->ends_in_primitive == true &&
           draft_->mode == GL_COMPILE_AND_EXECUTE;
  }
  std::shared_ptr<List> find(ListName name);
  void call(ListName name);
  ListName begin_part(Enum mode);
  void resume();
  void replace(ListName name, std::shared_ptr<List> list);
  static void discard(const List& list);

  Context& context_;
  std::shared_ptr<Shared> shared_;
  std::optional<Draft> draft_;
  int depth_ = 0;
};

}  // namespace glimu::preload
