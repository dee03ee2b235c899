#!/usr/bin/env bash
# Runs every linter on all of the code, and goes on after a finding.
#
# usage: lint.sh BUILD_DIR JOBS
#        lint.sh --format
# shellcheck disable=SC2317  # the steps are called through a variable
set -uo pipefail
# shellcheck source=scripts/common.sh
. "$(dirname "$0")/common.sh"
cd "$scripts_dir/.." || exit

files() {
  find model sim tests scripts examples -type f -regextype posix-extended -regex ".*\.($1)" -not -path '*/build/*' | sort
}

if [[ ${1-} == --format ]]; then
  files 'c|h|cpp|hpp' | xargs clang-format -i
  exit
fi
build=$1 jobs=$2
status=0

check() {
  echo "lint: $1"
  "${@:2}" || status=1
}

lint_rtl() {
  local arguments design
  while read -r -a arguments; do
    verilator --lint-only -Wall "${arguments[@]}" rtl/{,pipeline/}*.v || return
  done < <(python3 scripts/configurations.py verilator)
  for design in tests/rtl/designs/other-*; do
    verilator --lint-only -Wall tests/rtl/designs/common/*.v "$design"/*.v || return
  done
  for design in examples/blocks/*.v; do
    verilator --lint-only -Wall "$design" || return
  done
  verilator --lint-only -Wall rtl/*.v &&
    verilator --lint-only -Wall rtl/*.v tests/rtl/designs/input-fifo/*.sv &&
    verilator --lint-only -Wall -F examples/own-rtl/unit.f &&
    verilator --lint-only -Wall --top-module glimu_harness rtl/{,synth/}*.v &&
    verilator --lint-only -Wall --top-module glimu_pipeline_ports rtl/{,pipeline/,synth/}*.v &&
    iverilog -g2005 -Wall -t null rtl/{,pipeline/}*.v &&
    yosys -q -e . -p 'read_verilog -defer rtl/*.v rtl/pipeline/*.v rtl/synth/*.v; hierarchy -check -top glimu_pipeline_ports; proc; check -assert'
}

# Each line has files for one run of clang-tidy: the unity files of the program, in two halves since
# one check is quadratic; those of the main tests; and then singly our other unity files, and the
# sources that none includes. The first of a line has the include paths of the rest.
translation_units() {
  local units
  mapfile -t units < <(grep -oP '"file": "\K.*/unity_\w+\.cx*(?=")' "$build/compile_commands.json" | sort |
    xargs -d '\n' grep -lFf <(files 'c|cpp' | sed 's|^|/|; s|$|"|'))
  { printf '%s\n' "${units[@]}" &&
    files 'c|cpp' | grep -vxFf <(grep -hoP "#include \"\Q$PWD\E/\K[^\"]*" "${units[@]}") | grep -vx "$1"; } |
    awk '{ file = "\"" $0 "\"" }
      /\/glimu_cli\./ { upper = file upper; next }
      /\/glimu_(runner|reports|results|server|diagnosis|waves)\./ { upper = upper " " file; next }
      /\/glimu_kinds\./ { lower = file lower; next }
      /\/sim\/CMakeFiles\/glimu_/ { lower = lower " " file; next }
      /\/glimu_test(s|ing)\.dir\// { tests = tests == "" ? file : file " " tests; next }
      { others = others "\n" file }
      END { print lower "\n" upper "\n" tests others }'
}

# Clang can't read GCC's precompiled headers, and does not know one of its warnings.
for_clang() {
  sed 's/ -Winvalid-pch -include .*cmake_pch\.hxx\(\\"\)\?//; s/ -Wno-subobject-linkage//'
}

# Stands in for the one that glimu writes for each design.
harness() {
  cat <<'END'
constexpr unsigned kLanes = 1, kWriteAddressBits = 24, kReadAddressBits = 24;
constexpr bool kHasKeep = true, kHasLast = true;
struct Wired : Inputs, Outputs {
  explicit Wired(Vglimu_top& top) { tie(top.aclk, 0); }
  CData aclk = 0;
  void tie_inputs(), drive(), sample(), *port(std::string_view name);
};
END
}

tidy() {
  local adapter=sim/dut/adapter/verilated_rtl.cpp include
  include=$(verilator --getenv VERILATOR_ROOT)/include
  # glimu itself compiles the adapter, which so has no compile command.
  verilator --cc --trace --Mdir "$build/lint" --top-module glimu_top rtl/*.v &&
    harness >"$build/lint/harness.inc" &&
    clang-tidy --quiet "$adapter" -- -std=c++20 -DGLIMU_TOP='"glimu_top"' \
      -DVM_TRACE=1 -DVM_COVERAGE=0 -Imodel -Imodel/include \
      -isystem "$build/lint" -isystem "$include" -isystem "$include/vltstd" 2>/dev/null &&
    for_clang <"$build/compile_commands.json" >"$build/lint/compile_commands.json" &&
    translation_units "$adapter" | xargs -P "$jobs" -L 1 "$scripts_dir/tidy-together.sh" "$build/lint"
}

mapfile -t cpp < <(files 'c|h|cpp|hpp')
mapfile -t shell < <(files 'sh|bash|env')
mapfile -t python < <(files py)

check "register map" python3 scripts/generate_registers.py --check
check "port list" python3 scripts/generate_ports.py --check
check "Verilator, Icarus and Yosys" lint_rtl
check shellcheck shellcheck -x .ci/run "${shell[@]}"
check flake8 /usr/bin/python3 -m flake8 "${python[@]}"
check mypy /usr/bin/python3 -m mypy --strict --cache-dir "$build/mypy" scripts
check clang-format clang-format --dry-run --Werror "${cpp[@]}"
check clang-tidy tidy
exit $status
