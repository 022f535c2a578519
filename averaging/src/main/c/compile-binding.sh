#!/bin/sh
# Compiles our JNI file against an installed SCS. Maven's scs profile runs it.
# Usage: compile-binding.sh SCS_HOME JDK_HOME OUTPUT_FOLDER
# Leaves binding.so, or else unusable.txt with the reason: a bad SCS must not stop the rest of the build.
set -eu
scs=$1 jdk=$2 output=$3
sources=$(dirname "$0")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir -p "$output"
rm -f "$output/binding.so" "$output/unusable.txt"

unusable() {
  printf '%s\n' "$1" | tee "$output/unusable.txt" >&2
  exit 0
}

library=
for folder in "$scs/lib" "$scs/lib64" "$scs"/lib/*-linux-*; do
  if [ -f "$folder/libscsdir.so" ]; then
    library=$(cd "$folder" && pwd)
    break
  fi
done
[ -n "$library" ] && [ -f "$scs/include/scs/scs.h" ] ||
  unusable "SCS_HOME ($scs) lacks include/scs/scs.h or lib/libscsdir.so; set it to the folder where SCS is installed"
command -v "${CC:=cc}" >/dev/null || unusable "the binding needs a C compiler; install gcc, or name one in CC"

compile() {
  "$CC" -std=c11 -O2 -Wall -Wextra -I"$scs/include/scs" "$@" -L"$library" -Xlinker -rpath -Xlinker "$library" -lscsdir
}

# The header that SCS's Makefile installs does not record the width of scs_int, so try both.
for width in -UDLONG -DDLONG; do
  compile "$width" "$sources/scs_probe.c" -o "$scratch/probe" ||
    unusable "the SCS in $scs does not compile and link as release 3.2 does; install SCS 3.2 or later"
  version=$("$scratch/probe") && verdict=0 || verdict=$?
  [ "$verdict" = 10 ] || break
done
case $verdict in
  0) ;;
  10) unusable "the SCS in $scs does not use double precision; install one built without SFLOAT" ;;
  11) unusable "the SCS in $scs was built without LAPACK and so cannot solve SDPs; install one built with it" ;;
  *) unusable "the SCS in $scs does not run (exit code $verdict); install it again" ;;
esac

# The binding registers an exit handler, so it must never be unloaded.
compile "$width" -DCOMPILED_FOR_VERSION="\"$version\"" -shared -fPIC -Wl,-z,nodelete \
  -I"$jdk/include" -I"$jdk/include/linux" "$sources/scs_jni.c" -o "$output/binding.so" ||
  unusable "the binding does not compile; it needs Linux with glibc, and a JDK that has include/jni.h"
