#!/usr/bin/env bash
# Builds the core as part of the examples' project, installs it, moves the installation, and then
# builds and runs the examples against that copy alone, and also those of docs/embedding.md, which
# need the Python package. Last, it checks what that copy exports.
set -euo pipefail
source_dir=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

build_and_run() {
  local build=$1
  shift
  cmake -S "$source_dir/cpp/examples" -B "$build" -G Ninja --log-level=WARNING \
    -DCMAKE_C_FLAGS="-std=c99 -Wall -Wextra -pedantic${CI:+ -Werror}" "$@" >/dev/null
  cmake --build "$build" -- --quiet
  ctest --test-dir "$build" --output-on-failure
}

# A light optimisation builds much sooner, and is enough for the examples.
build_and_run "$work/subdirectory" -DERRORFLOOR_SOURCE_DIR="$source_dir" \
  -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS=-Og
cmake --install "$work/subdirectory" --prefix "$work/first" >/dev/null
rm -r "$work/subdirectory"
mv "$work/first" "$work/installed"

build_and_run "$work/package" -DCMAKE_PREFIX_PATH="$work/installed"
if command -v ldd >/dev/null; then
  libraries=$(ldd "$work/package/search")
  grep -q "$work/installed/.*libhighs" <<<"$libraries"
  if grep -i libpython <<<"$libraries"; then exit 1; fi
fi

cmake -S "$source_dir/tests/package/consumer" -B "$work/consumer" -G Ninja --log-level=WARNING \
  -DCMAKE_PREFIX_PATH="$work/installed" >/dev/null
cmake --build "$work/consumer" -- --quiet
"$work/consumer/consumer"

# The page has the installation in the reader's home folder.
mkdir "$work/page"
ln -s installed "$work/errorfloor-core"
(cd "$work/page" && HOME=$work PYTHONPATH=$source_dir/tests \
  python -m package.manual "$source_dir/docs/embedding.md")

if [ "$(uname)" = Linux ]; then
  library=$(echo "$work"/installed/lib*/liberrorfloor.so)
  nm --dynamic --defined-only --demangle "$library" | cut -d ' ' -f 3- |
    sed -E 's/\[abi:[a-z0-9]+\]//; s/\(.*//' | LC_ALL=C sort -u |
    diff "$source_dir/tests/package/exported_symbols.txt" -
  # Release 0.1 was liberrorfloor.so.0, and its programs must not load a later library.
  grep -E 'SONAME.*\[liberrorfloor\.so\.(0\.[0-9]+|[1-9][0-9]*)\]' <<<"$(readelf -d "$library")"
fi
