#!/usr/bin/env bash
# Installs whichever packages of some groups in packages.txt are missing, and says so first.
#
# usage: packages.sh GROUP...
set -euo pipefail
# shellcheck source=scripts/common.sh
. "$(dirname "$0")/common.sh"

mapfile -t wanted < <(awk -v groups=" $* " \
  'NF && index(groups, " " $1 " ") { for (i = 2; i <= NF; i++) print $i }' "$scripts_dir/packages.txt" | sort -u)

if ! command -v dpkg-query >/dev/null; then
  echo "This is not Debian, so see to it yourself that you have: ${wanted[*]}" >&2
  exit 0
fi

installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' | awk '$1 == "installed" { print $2 }' | sort -u)
mapfile -t missing < <(comm -23 <(printf '%s\n' "${wanted[@]}") <(echo "$installed"))
((${#missing[@]})) || exit 0

echo "Installing missing packages: ${missing[*]}"
as_root=()
if ((EUID != 0)); then
  command -v sudo >/dev/null || die "as root, run: apt-get install ${missing[*]}"
  as_root=(sudo)
fi
"${as_root[@]}" apt-get update -qq
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
  apt-get install -qq -y --no-install-recommends "${missing[@]}" >/dev/null
