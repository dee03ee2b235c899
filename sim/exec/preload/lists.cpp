#include "preload/lists.hpp"

#include "preload/context.hpp"

namespace glimu::preload {
namespace {

constexpr int kMaxNesting = 64;  // the least that GL allows, and what hosts have

Step calling(ListName part) {
  return [part](Context&) { host<"glCallList">(part); };
}

}  // namespace

Lists::Lists(Context& context, const Lists* sharer)
    : context_(context),
      shared_(sharer != nullptr ? sharer->shared_ : std::make_shared<Shared>()) {}

ListName Lists::generate(Int count) {
  if (!context_.errors.accepted([&] { host<"glGenLists", ListName>(std::min(count, 0)); }) ||
      count == 0)
    return 0;
  const std::scoped_lock lock(shared_->mutex);
  auto& lists = shared_->by_name;
  const auto fits = [&](std::uint64_t first) { return first + count - 1 <= UINT32_MAX; };
  std::uint64_t first = lists.empty() ? 1 : std::uint64_t{lists.rbegin()->first} + 1;
  if (!fits(first)) {
    first = 1;
    for (auto next = lists.begin(); next != lists.end() && next->first < first + count; ++next)
      first = std::uint64_t{next->first} + 1;
  }
  if (!fits(first)) return 0;
  const auto empty = std::make_shared<List>();
  for (Int i = 0; i < count; ++i) lists.emplace(first + i, empty);
  return first;
}

void Lists::discard(const List& list) {
  if (list.copied && !list.steps.empty()) {
    return say_once(
        "a display list was changed after another had called it between glBegin and glEnd under "
        "GL_COMPILE_AND_EXECUTE. That is not served: the other list keeps the old contents");
  }
  for (const ListName part : list.parts) host<"glDeleteLists">(part, Int{1});
}

void Lists::erase(ListName first, Int count) {
  if (!context_.errors.accepted([&] { host<"glDeleteLists">(first, std::min(count, 0)); })) return;
  const std::scoped_lock lock(shared_->mutex);
  auto& lists = shared_->by_name;
  for (auto list = lists.lower_bound(first);
       list != lists.end() && std::cmp_less(list->first - first, count); list = lists.erase(list))
    discard(*list->second);
}

bool Lists::has(ListName name) {
  if (!context_.errors.accepted([&] { host<"glIsList", Boolean>(name); })) return false;
  return find(name) != nullptr;
}

void Lists::replace(ListName name, std::shared_ptr<List> list) {
  const std::scoped_lock lock(shared_->mutex);
  std::swap(shared_->by_name[name], list);
  if (list != nullptr) discard(*list);
}

void Lists::adopt(ListName first, ListName first_part, Int count) {
  for (Int i = 0; i < count; ++i) {
    const auto list = std::make_shared<List>();
    list->parts = {first_part + i};
    list->steps = {calling(first_part + i)};
    replace(first + i, list);
  }
}

ListName Lists::begin_part(Enum mode) {
  const auto part = host<"glGenLists", ListName>(Int{1});
  host<"glNewList">(part, mode);
  draft_->list->parts.push_back(part);
  return part;
}

void Lists::resume() {
  draft_->list->steps.push_back(calling(begin_part(draft_->mode)));
  draft_->paused = false;
}

void Lists::begin(ListName name, Enum mode) {
  // The host raises the right error for each of these.
  if (draft_ || name == 0 || (mode != GL_COMPILE && mode != GL_COMPILE_AND_EXECUTE))
    return host<"glNewList">(name, mode);
  if (!context_.errors.accepted([] { host<"glGenLists", ListName>(Int{0}); })) return;
  draft_ = Draft{name, mode};
  resume();
}

void Lists::end() {
  const bool ends = draft_ && !cannot_pause();
  host<"glEndList">();
  if (!ends) return;
  replace(draft_->name, draft_->list);
  draft_.reset();
}

std::shared_ptr<Lists::List> Lists::find(ListName name) {
  const std::scoped_lock lock(shared_->mutex);
  const auto found = shared_->by_name.find(name);
  return found != shared_->by_name.end() ? found->second : nullptr;
}

void Lists::submit_calls(const std::vector<ListName>& names, bool from_base) {
  const auto call_all = [from_base](Lists& lists, const std::vector<ListName>& all) {
    const ListName first = from_base ? lists.base : 0;
    for (const ListName name : all) lists.call(first + name);
  };
  if (!compiling()) return call_all(*this, names);
  // The host can't pause compiling inside a primitive, even one that these lists begin. In that
  // case it compiles our calls to the lists' parts.
  const bool starts_inside = cannot_pause();
  for (const ListName name : names) {
    const std::shared_ptr<List> list = find((from_base ? base : 0) + name);
    if (list != nullptr && list->ends_in_primitive) set_in_primitive(*list->ends_in_primitive);
  }
  if (!starts_inside && !cannot_pause())
    return add([=](Context& caller) { call_all(caller.lists, names); });
  call_all(*this, names);
  if (!(starts_inside && cannot_pause()) && context_.unit.connected()) {
    say_once(
        "under GL_COMPILE_AND_EXECUTE, a display list calls one that has only half of a primitive. "
        "That is not served: the imaging and pixel commands in that one are not repeated");
  }
}

void Lists::call(ListName name) {
  const std::shared_ptr<List> list = find(name);
  if (list == nullptr || depth_ == kMaxNesting) return;
  if (compiling()) list->copied = true;
  ++depth_;
  for (const Step& step : list->steps) step(context_);
  --depth_;
}

void Lists::pause_for(const std::function<void()>& work) {
  if (!compiling()) return work();
  if (cannot_pause()) {
    host<"glGetError", Enum>();  // raises GL_INVALID_OPERATION, as the real command would
    return;
  }
  host<"glEndList">();
  draft_->paused = true;
  work();
  resume();
}

void Lists::add(const Step& step) {
  pause_for([&] {
    draft_->list->steps.push_back(step);
    if (draft_->mode == GL_COMPILE_AND_EXECUTE) step(context_);
  });
}

std::function<void()> Lists::compile_apart(const std::function<void()>& call) {
  const ListName part = begin_part(GL_COMPILE);
  call();
  host<"glEndList">();
  return [part] { host<"glCallList">(part); };
}

}  // namespace glimu::preload
