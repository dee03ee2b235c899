// Feeds any bytes to the image decoders. The last byte also chooses the frame and the hints.
#include <fmt/core.h>
#include <sys/mman.h>

#include "image/image.hpp"
#include "support/errors.hpp"
#include "support/posix.hpp"

// Large images are valid, but would leave the fuzzer no time for anything else.
extern "C" const char* __asan_default_options() {
  return "allocator_may_return_null=1:max_allocation_size_mb=24";
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace glimu;
  const Descriptor file(memfd_create("image", 0));
  write_all(file.get(), {reinterpret_cast<const char*>(data), size});
  const unsigned choice = size != 0 ? data[size - 1] : 0;
  ImageHints hints{.frame = choice % 8 == 1 ? 1U : 0U};
  if (choice % 8 == 2) hints.bits = 1 + choice / 8;
  if (choice % 32 == 3)
    hints.raw.emplace(gl::find_encoding(GL_RGB, GL_UNSIGNED_SHORT), gl::Size{1, 3}, gl::kTight);
  try {
    read_image(fmt::format("/proc/self/fd/{}", file.get()), hints);
  } catch (const InputError&) {
    // Rejecting the input with an error is correct.
  }
  return 0;
}
