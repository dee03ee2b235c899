#include "preload/errors.hpp"

#include <string>
#include <utility>
#include <vector>

namespace glimu::preload {
namespace {

using Callback = void(Enum source, Enum type, Enum id, Enum severity, Int length, const char* text,
                      void* argument);

// Only the host may log with the API as the source. Our messages are third-party ones with this id.
constexpr Enum kLoggedId = 0x676C696D;

std::string name_of(Enum error) {
  switch (error) {
    case GL_INVALID_ENUM: return "GL_INVALID_ENUM";
    case GL_INVALID_VALUE: return "GL_INVALID_VALUE";
    case GL_STACK_OVERFLOW: return "GL_STACK_OVERFLOW";
    case GL_STACK_UNDERFLOW: return "GL_STACK_UNDERFLOW";
    case GL_TABLE_TOO_LARGE: return "GL_TABLE_TOO_LARGE";
    default: return "GL_INVALID_OPERATION";
  }
}

}  // namespace

bool Errors::collect() {
  const Enum error = host<"glGetError", Enum>();
  if (flag_ == GL_NO_ERROR) flag_ = error;
  return error != GL_NO_ERROR;
}

Enum Errors::take() {
  collect();
  return std::exchange(flag_, GL_NO_ERROR);
}

std::optional<Errors::Listener> Errors::listener() {
  if (has_debug_output_ == false) return std::nullopt;
  const bool on = host<"glIsEnabled", Boolean>(GL_DEBUG_OUTPUT) != 0;
  if (!has_debug_output_) has_debug_output_ = host<"glGetError", Enum>() == GL_NO_ERROR;
  if (!on) return std::nullopt;
  Listener program;
  host<"glGetPointerv">(GL_DEBUG_CALLBACK_FUNCTION, &program.callback);
  host<"glGetPointerv">(GL_DEBUG_CALLBACK_USER_PARAM, &program.argument);
  return program;
}

std::optional<Errors::Message> Errors::overhear(Listener program,
                                                const std::function<void()>& work) {
  std::optional<Message> heard;
  Callback* ours = [](Enum, Enum, Enum id, Enum severity, Int, const char*, void* argument) {
    *static_cast<std::optional<Message>*>(argument) = Message{id, severity};
  };
  host<"glDebugMessageCallback">(ours, &heard);
  work();
  host<"glDebugMessageCallback">(program.callback, program.argument);
  return heard;
}

void Errors::raise(Enum error, std::string_view command) {
  if (error == GL_NO_ERROR) return;
  collect();
  if (flag_ == GL_NO_ERROR) flag_ = error;
  const std::optional<Listener> program = listener();
  if (!program) return;
  // Provoke a host error, to find out whether the program's message filters let errors through.
  const std::optional<Message> like = overhear(*program, [] {
    host_integer(GL_NONE);
    host<"glGetError", Enum>();
  });
  if (!like) return;
  const std::string text = name_of(error) + " in " + std::string(command);
  const auto length = static_cast<Int>(text.size());
  if (program->callback == nullptr) {
    return host<"glDebugMessageInsert">(GL_DEBUG_SOURCE_THIRD_PARTY, GL_DEBUG_TYPE_ERROR, kLoggedId,
                                        like->severity, length, text.c_str());
  }
  reinterpret_cast<Callback*>(program->callback)(GL_DEBUG_SOURCE_API, GL_DEBUG_TYPE_ERROR, like->id,
                                                 like->severity, length, text.c_str(),
                                                 program->argument);
}

bool Errors::quietly(const std::function<void()>& work) {
  collect();
  if (const std::optional<Listener> program = listener()) {
    overhear(*program, work);
  } else {
    work();
  }
  return host<"glGetError", Enum>() == GL_NO_ERROR;
}

bool Errors::accepted(const std::function<void()>& work) {
  if (refused_in_primitive()) return false;
  collect();
  work();
  return !collect();
}

GLIMU_EXPORT Enum glGetDebugMessageLog(Enum count, Int room, Enum* sources, Enum* types, Enum* ids,
                                       Enum* severities, Int* lengths, char* texts) {
  std::vector<Enum> own_ids;
  if (ids == nullptr) {
    own_ids.resize(std::min<Enum>(count, host_integer(GL_MAX_DEBUG_LOGGED_MESSAGES)));
    ids = own_ids.data();
  }
  const Enum got = host<"glGetDebugMessageLog", Enum>(count, room, sources, types, ids, severities,
                                                      lengths, texts);
  for (Enum i = 0; i < got && sources != nullptr; ++i) {
    if (ids[i] == kLoggedId) sources[i] = GL_DEBUG_SOURCE_API;
  }
  return got;
}
GLIMU_ALIAS(glGetDebugMessageLogARB, glGetDebugMessageLog);

}  // namespace glimu::preload
