// The definitions of the options, in groups. main.cpp gives each command the groups that it takes.
#pragma once

#include <charconv>

#include "cli/options.hpp"

namespace CLI {
class App;
}

namespace glimu::cli {

void add_setup(CLI::App& app, Options& options);
void add_hardware(CLI::App& app, Options& options);
void add_waves(CLI::App& app, Options& options);
void add_json(CLI::App& app, Options& options);
void add_frame_buffer(CLI::App& app, Options& options);
void add_image(CLI::App& app, ImageOptions& image);
void add_regress(CLI::App& app, RegressOptions& regress);
/// With `as_arguments`, the sources are also the command's own last arguments.
void add_design(CLI::App& app, Options& options, bool as_arguments);
void add_verify(CLI::App& app, VerifyOptions& verify, RegressOptions& running);
void add_running(CLI::App& app, RegressOptions& regress);

/// Reads "12x34" or "12:34". A missing number leaves its variable alone.
template <typename Number>
bool read_pair(std::string_view text, char separator, Number& first, Number& second) {
  const auto read = [](std::string_view digits, Number& number) {
    const auto [end, error] = std::from_chars(digits.begin(), digits.end(), number);
    return digits.empty() || (error == std::errc() && end == digits.end());
  };
  const std::size_t middle = text.find(separator);
  return middle != std::string_view::npos && read(text.substr(0, middle), first) &&
         read(text.substr(middle + 1), second);
}

}  // namespace glimu::cli
