// The extensions that we add to the host's.
#pragma once

#include "preload/context.hpp"

namespace glimu::preload {

/// Our extensions that the host does not already list.
std::vector<const char*> added_extensions(Context& context);

}  // namespace glimu::preload
