#!/usr/bin/env bash
# Installs the package as users do, into a fresh environment, and runs the main job outside the
# checkout. The argument says how: "wheel" builds one from the source distribution, and "git"
# installs the last commit from its URL.
set -euo pipefail
source_dir=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

case ${1:-} in
  wheel)
    # This checks what is shipped and not how fast it runs, and optimising takes most of a build.
    export SKBUILD_CMAKE_BUILD_TYPE=None
    python -m build --outdir dist "$source_dir" >build.log 2>&1 || { cat build.log; exit 1; }
    package=$(echo dist/*.whl)
    ;;
  git) package="git+file://$source_dir" ;;
  *) echo "usage: $0 wheel|git" >&2; exit 2 ;;
esac

python -m venv fresh
fresh/bin/pip install --quiet --no-compile --disable-pip-version-check "$package"
fresh/bin/errorfloor search tanner155 --seed 1 --trials 200 --keep 1 | grep "Lowest weight found: 16.4037"
fresh/bin/python - <<'PYTHON'
from importlib import metadata, util

for name in ("highsbox", "pybind11", "scikit_build_core"):
    assert util.find_spec(name) is None, f"{name} was left behind"
shipped = {file.name for file in metadata.files("errorfloor")}
missing = {"py.typed", "_core.pyi", "LICENSE", "LICENSE-HiGHS.txt"} - shipped
assert not missing, f"not shipped: {missing}"
PYTHON
