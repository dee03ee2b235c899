#include <gtest/gtest.h>

#include <systemc>

// SystemC elaborates once, so each test needs a process of its own, which ctest gives it.
int sc_main(int argc, char** argv) {
  ::testing::InitGoogleTest(&argc, argv);
  return RUN_ALL_TESTS();
}
