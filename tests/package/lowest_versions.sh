#!/usr/bin/env bash
# Runs the tests that lean on other libraries, with the lowest version of each that pyproject.toml
# declares. Arguments go to pytest in place of those tests.
#
# Nothing is compiled: the core is taken from the errorfloor that `python` imports, so run
# `make install` first. The environment is kept in $LOWEST_VENV, by default build/lowest.
# NumPy's lowest version has wheels for Python 3.12 at most.
set -euo pipefail
cd "$(dirname "$0")/../.."
venv=${LOWEST_VENV:-build/lowest}

pins=$(python - <<'PYTHON'
try:
    import tomllib
except ModuleNotFoundError:  # Python 3.10, where pytest brings tomli.
    import tomli as tomllib

with open("pyproject.toml", "rb") as file:
    project = tomllib.load(file)["project"]
for group in (project["dependencies"], *project["optional-dependencies"].values()):
    for requirement in group:
        assert ">=" in requirement, f"{requirement} has no lower bound"
        print(requirement.replace(">=", "=="))
PYTHON
)
[[ -x $venv/bin/pip ]] || python -m venv "$venv"
"$venv/bin/pip" install --quiet --no-compile --disable-pip-version-check --only-binary :all: \
  --requirement <(echo "$pins") pytest pytest-xdist h5py

core=$(python -c "import os, errorfloor._core as core; print(os.path.dirname(core.__file__))")
package=$("$venv/bin/python" -c "import sysconfig; print(sysconfig.get_path('platlib'))")/errorfloor
rm -rf "$package"
cp -R python/errorfloor "$package"
find "$core" -maxdepth 1 \( -name '_core.*.so' -o -name 'libhighs*' \) -exec cp {} "$package" \;

if (($# == 0)); then
  set -- tests/package/test_dependencies.py tests/cli tests/codes tests/formats tests/plots \
    tests/decoders/test_lp.py tests/rates/test_closed_forms.py tests/rates/test_running.py \
    tests/runs/test_executors.py tests/runs/test_progress.py tests/search/test_symmetry.py
fi
"$venv/bin/python" -m pytest --quiet "$@"
