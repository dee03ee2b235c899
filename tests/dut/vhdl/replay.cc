// Gives a Verilated design the inputs that bench.vhd has printed, and prints its `y` after each.
#include <cstdio>
#include <cstdlib>

#include "Vglimu_top.h"

int main(int /*count*/, char** arguments) {
  Verilated::randReset(2);
  Vglimu_top top;
  for (int rst = 0, clk = 0, a = 0, b = 0; scanf("%d %d %d %d %*s", &rst, &clk, &a, &b) == 4;) {
    top.rst = rst, top.clk = clk, top.a = a, top.b = b;
    top.eval();
    for (int bit = std::atoi(arguments[1]); bit-- != 0;)
      putchar('0' + (top.y[bit / 32] >> bit % 32 & 1));
    putchar('\n');
  }
}
