// The extensions that we add to the host's.
#pragma once

#include "preload/context.hpp"

namespace glimu::preload {

/// Those of ours that the host does not list itself.
std::vector<const char*> added_extensions(Context& context);

}  // namespace glimu::preload
