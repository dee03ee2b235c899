# Shared by the shell scripts.
# shellcheck shell=bash disable=SC2034

die() {
  echo "$(basename "$0"): $*" >&2
  exit 2
}

scripts_dir=$(dirname "${BASH_SOURCE[0]}")
configurations=$scripts_dir/../rtl/configurations.txt
# shellcheck source=scripts/rtl-flags.env
. "$scripts_dir/rtl-flags.env"

config_names() {
  awk '!/^#/ && NF { print $1 }' "$configurations"
}

# Sets lanes, max_width, counter_bits and frac_bits, and the same as arguments for Verilator.
read_config() {
  read -r _ lanes max_width counter_bits frac_bits _ \
    < <(awk -v name="$1" '$1 == name' "$configurations") || die "unknown configuration: $1"
  verilator_parameters=("-GLANES=$lanes" "-GMAX_WIDTH=$max_width" "-GCOUNTER_BITS=$counter_bits"
    "-GFRAC_BITS=$frac_bits")
}
