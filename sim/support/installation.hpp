// The running program, and the folders that came with it.
#pragma once

#include "support/files.hpp"

namespace glimu {

/// The running program as it was called, ready to start a command for the user.
std::string program_name();

/// The folder with the RTL libraries and the preload library, in a build tree or an installation.
Path library_folder();

/// Likewise the folder with glimu's own RTL and the conformance scripts.
Path data_folder();

}  // namespace glimu
