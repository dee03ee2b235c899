// What would change the unit's results and is not modelled. It goes to the host, with a warning.
#pragma once

#include "preload/context.hpp"

namespace glimu::preload {

/// For the capabilities of colour tables and convolution.
void warn_if_unmodelled(Enum capability);

/// Notes that the display list being compiled has a call that would feed the unit.
void note_pixels_in_list(const Context& context);

}  // namespace glimu::preload
