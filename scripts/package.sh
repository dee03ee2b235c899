#!/usr/bin/env bash
# Makes a Debian package in the build folder. DEBFULLNAME and DEBEMAIL name its maintainer.
#
# usage: package.sh BUILD_DIR
set -euo pipefail
umask 022

build=$(realpath "$1")
version=$("$build/glimu" --version | cut -d' ' -f2)
maintainer="${DEBFULLNAME:-glimu maintainers} <${DEBEMAIL:-maintainers@glimu.invalid}>"
work=$(mktemp -d "$build/deb-XXXXXX")
trap 'rm -rf "$work"' EXIT
root=$work/debian/glimu

cmake --install "$build" --prefix "$root/usr" >/dev/null
cd "$work"
strip --strip-unneeded --remove-section .comment "$root"/usr/{bin/glimu,lib/glimu/*.so}
strip --strip-debug --remove-section .comment --enable-deterministic-archives "$root"/usr/lib/*.a
chmod 644 "$root"/usr/lib/glimu/*.so
gzip -9n "$root/usr/share/man/man1/glimu.1"
gzip -9n >"$root/usr/share/doc/glimu/changelog.gz" <<CHANGELOG
glimu ($version) unstable; urgency=medium

  * Built from the sources of glimu $version.

 -- $maintainer  $(date -R ${SOURCE_DATE_EPOCH:+-d "@$SOURCE_DATE_EPOCH"})
CHANGELOG

mkdir "$root/DEBIAN"
echo "Source: glimu" >debian/control
libraries=$(dpkg-shlibdeps -O "$root"/usr/{bin/glimu,lib/glimu/*.so})
# The model's CMake package needs SystemC, and glimu verify the first two of the recommended.
cat >"$root/DEBIAN/control" <<CONTROL
Package: glimu
Version: $version
Architecture: $(dpkg --print-architecture)
Maintainer: $maintainer
Installed-Size: $(du -sk "$root/usr" | cut -f1)
Depends: ${libraries#*=}, libsystemc-dev, pkgconf
Recommends: verilator (>= 5.006), g++, gtkwave, libgl1
Suggests: cmake, ghdl
Section: electronics
Priority: optional
Description: OpenGL's imaging subset as Verilog, with a model in lockstep
 glimu runs scripts, images and OpenGL programs on the Verilated RTL of the GL
 imaging unit, or on other RTL for the same data sheet, and compares every
 value and cycle with its SystemC model.
CONTROL
(cd "$root" && find usr -type f -print0 | sort -z | xargs -0 md5sum >DEBIAN/md5sums)

dpkg-deb --root-owner-group --build "$root" "$work" >/dev/null
mv glimu_*.deb "$build"
echo "Made $build/glimu_${version}_$(dpkg --print-architecture).deb"
