// Sends an image through a user's core.
#pragma once

#include <optional>

#include "cli/measure.hpp"
#include "description/block.hpp"

namespace glimu::cli {

struct BlockPicture {
  std::vector<Channel>
      channels;  ///< A minmax has no counts. Other kinds have those of their output.
  std::optional<Image> output;
  std::vector<std::string> warnings;
};

/// Throws InputError for effects that the core can't take.
BlockPicture send_picture(Unit& unit, const Block& block, const Image& image,
                          const std::string& file, const Effects& effects);

}  // namespace glimu::cli
