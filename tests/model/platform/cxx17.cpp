// Every public header, and every template in it, must compile as C++17.
#include "glimu/clocked_model.hpp"
#include "glimu/model.hpp"
#include "glimu/stage_registers.hpp"

static_assert(__cplusplus == 201703L);

template class glimu::BasicModel<64>;
template class glimu::ClockedModel<8>;
template class glimu::Span<const glimu::Pixel>;
