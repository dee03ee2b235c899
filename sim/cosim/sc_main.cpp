// The SystemC library brings a main() that calls sc_main(), and won't link without one. Our
// programs have their own main(), so this is never called.
#include <cstdlib>

extern "C" int sc_main(int /*argc*/, char** /*argv*/) { std::abort(); }
