// Whether a long run can leave out the evaluation at the clock's falling edge.
#pragma once

#include <string_view>

namespace glimu::design {

/// That evaluation is what shows a path from an input to an output, and what runs logic on that
/// edge. This is true only if Verilator's C++, without its slow files, plainly has neither, and
/// does nothing else in an evaluation. It knows how Verilator 5.006 writes a model, and is false
/// for any other text.
bool falling_edge_is_idle(std::string_view code);

}  // namespace glimu::design
