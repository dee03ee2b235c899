# Shared by the shell scripts.
# shellcheck shell=bash disable=SC2034

die() {
  echo "$(basename "$0"): $*" >&2
  exit 2
}

scripts_dir=$(dirname "${BASH_SOURCE[0]}")
# shellcheck source=scripts/rtl-flags.env
. "$scripts_dir/rtl-flags.env"

config_names() {
  python3 "$scripts_dir/configurations.py" names
}
