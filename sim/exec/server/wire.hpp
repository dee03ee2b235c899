// The protocol between the preload library and `glimu exec`, over one socket for each GL context.
//
// The library sends a call. If the call reads client memory, glimu asks for a number of bytes, and
// the library sends them. Then glimu sends the outcome. A process that has a GL context also keeps
// one idle socket open, so that glimu knows to wait for it.
#pragma once

#include <sys/socket.h>
#include <sys/un.h>

#include <array>
#include <cstdint>
#include <cstring>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "support/posix.hpp"

namespace glimu::exec {

/// The environment variable with the socket's path.
inline constexpr const char* kSocketVariable = "GLIMU_SOCKET";

/// Lets a program built with AddressSanitizer start with our library preloaded.
inline constexpr const char* kAsanOption = "verify_asan_link_order=0";

/// The first value sent on a socket.
enum class Purpose : std::uint8_t { kUnit, kPresence };

enum class Answer : std::uint8_t {
  kNeedsData,  ///< Followed by the pointer argument's index, and a byte count.
  /// Followed by the GL error, the Status, the result's bytes, a mask of the bits that were
  /// written, and the RGBA floats to draw or load.
  kDone,
  kUnsupported,  ///< Followed by the reason.
};

/// The unit's state, as far as the library needs it to decide whether a call can bypass the unit.
struct Status {
  /// What happens to images with a given number of dimensions.
  struct Route {
    bool busy = false;              ///< Some stage acts on them.
    std::int32_t lost_columns = 0;  ///< Removed by GL_REDUCE.
    std::int32_t lost_rows = 0;
  };

  std::array<Route, 3> routes{};
  bool in_color_mode = false;  ///< The matrix mode is GL_COLOR.
};

/// The other end has gone.
struct Disconnected {};

inline std::optional<sockaddr_un> socket_address(std::string_view path) {
  sockaddr_un address{.sun_family = AF_UNIX, .sun_path = {}};
  if (path.size() >= sizeof address.sun_path) return std::nullopt;
  path.copy(address.sun_path, path.size());
  return address;
}

/// Both ends are on one machine, so values travel as they are in memory.
class Wire {
 public:
  explicit Wire(Descriptor socket) : socket_(std::move(socket)) {}

  [[nodiscard]] int descriptor() const { return socket_.get(); }

  template <typename Value>
  void put(const Value& value) {
    send_bytes(&value, sizeof value);
  }
  template <typename Range>
  void put_range(const Range& range) {
    put<std::uint64_t>(range.size());
    send_bytes(range.data(), std::span(range).size_bytes());
  }

  template <typename Value>
  Value get() {
    Value value{};
    receive_bytes(&value, sizeof value);
    return value;
  }
  template <typename Range>
  Range get_range() {
    Range range;
    range.resize(get<std::uint64_t>());
    receive_bytes(range.data(), std::span(range).size_bytes());
    return range;
  }

 private:
  void send_bytes(const void* bytes, std::size_t count) {
    for (std::size_t done = 0; done < count;) {
      done += moved(TEMP_FAILURE_RETRY(
          send(socket_.get(), static_cast<const char*>(bytes) + done, count - done, MSG_NOSIGNAL)));
    }
  }
  void receive_bytes(void* bytes, std::size_t count) {
    for (std::size_t done = 0; done < count;) {
      done += moved(TEMP_FAILURE_RETRY(
          recv(socket_.get(), static_cast<char*>(bytes) + done, count - done, 0)));
    }
  }
  static std::size_t moved(ssize_t count) {
    if (count <= 0) throw Disconnected();
    return count;
  }

  Descriptor socket_;
};

}  // namespace glimu::exec
