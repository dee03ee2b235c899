// A block's settings as users write them: --set KEY=VALUE.
#pragma once

#include "description/block.hpp"

namespace glimu {

/// Gives a block a setting. Throws InputError, which starts with the option.
void give_setting(Block& block, std::string_view assignment);

/// A copy with other settings. An empty text takes a setting back to its default.
Block with_settings(Block block, const SettingTexts& changes);

/// The keys that apply to the block's ports, and have not been given, and so are to be measured.
std::vector<std::string> keys_to_measure(const Block& block);

/// The current value of every setting that applies to the block, and its `kind`.
SettingTexts settings_of(const Block& block);

/// " --set KEY=VALUE" for each, quoted for a shell.
std::string set_options(const SettingTexts& texts);

/// What the block's ports and settings leave unchecked, a sentence for each thing.
std::vector<std::string> not_checked(const Block& block);

/// The same for one setting. Empty if it leaves nothing.
std::string left_out_by(const Block& block, std::string_view name);

}  // namespace glimu
