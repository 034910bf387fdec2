#!/usr/bin/env bash
# Installs the Python package in a new environment outside the checkout, and runs its tests there.
# The argument is what pip installs: a wheel, or by default the folder `python`.
# shellcheck source=scripts/lib/tools.sh
source "$(dirname "$0")/tools.sh"

need_cargo
need_python
cargo build --locked --quiet
CONGESTEXP_PROGRAM=$(cd "${CARGO_TARGET_DIR:-target}" && pwd)/debug/congestexp
export CONGESTEXP_PROGRAM

environment=$(mktemp -d)
trap 'rm -rf "$environment"' EXIT
python3 -m venv "$environment"
# The tests' own profile has most of the crate built already, and gives the same numbers.
MATURIN_PEP517_ARGS='--profile dev' "$environment/bin/pip" install --quiet --no-compile \
  --disable-pip-version-check --requirement tests/python/requirements.txt "${1:-./python}"
PATH="$environment/bin:$PATH" "$environment/bin/pytest" --quiet -p no:cacheprovider tests/python
