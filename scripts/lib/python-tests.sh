#!/usr/bin/env bash
# Installs the Python package in a new environment outside the checkout, and runs its tests there.
# The argument is what pip installs: a wheel, or by default the folder `python`.
# shellcheck source=scripts/lib/tools.sh
source "$(dirname "$0")/tools.sh"

need_cargo
cargo build --locked --quiet
CONGESTEXP_PROGRAM=$(cd "${CARGO_TARGET_DIR:-target}" && pwd)/debug/congestexp
export CONGESTEXP_PROGRAM

# The tests' own packages are installed once. The new environment finds them through a .pth file.
python_environment python-tests tests/python/requirements.txt
environment=$(mktemp -d)
trap 'rm -rf "$environment"' EXIT
python3 -m venv --without-pip "$environment"
packages_of() { "$1" -c 'import sysconfig; print(sysconfig.get_path("purelib"))'; }
packages_of python3 >"$(packages_of "$environment/bin/python")/tests.pth"
use_bin "$environment"

# The tests' own profile has most of the crate built already, and gives the same numbers.
MATURIN_PEP517_ARGS='--profile dev' python -m pip install --quiet --disable-pip-version-check "${1:-./python}"
python -m pytest --quiet -p no:cacheprovider tests/python
