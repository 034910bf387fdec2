# shellcheck shell=bash
# Finds or installs the tools that the scripts need. Each need_* function puts its tools on PATH.
# What it installs goes in the user's cache folder, so a second clone is quick.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

TOOLS="${CONGESTEXP_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/congestexp}"
RUST_VERSION=1.96.0
TRUNK_VERSION=0.21.14
# Binaryen has wasm-opt.
BINARYEN_VERSION=121
# Older releases cannot read what current Rust emits.
LEAST_WASM_OPT=116
BINDGEN_RELEASES=${CONGESTEXP_BINDGEN_RELEASES:-https://github.com/wasm-bindgen/wasm-bindgen/releases/download}
WASM=wasm32-unknown-unknown

say() { printf '%s\n' "$*" >&2; }
fail() { say "error: $*"; exit 1; }
has() { command -v "$1" >/dev/null; }
use_bin() { export PATH="$1/bin:$PATH"; }

# within SECONDS COMMAND...: ends the command after that time, since a stalled download would hang for ever.
within() {
  if has timeout; then timeout "$@"; else shift; "$@"; fi
}

conda_tool() {
  command -v micromamba || command -v mamba || command -v conda
}

# conda_install FOLDER PACKAGE...
conda_install() {
  local prefix="$TOOLS/$1"
  shift
  if [[ ! -e "$prefix/.complete" ]]; then
    say "Installing $* from conda-forge"
    rm -rf "$prefix"
    within 900 "$(conda_tool)" create --yes --quiet --prefix "$prefix" \
      --override-channels --channel conda-forge "$@" >&2 || fail "could not install $* from conda-forge."
    touch "$prefix/.complete"
  fi
  use_bin "$prefix"
}

# cargo_install CRATE VERSION PROGRAM
cargo_install() {
  local prefix="$TOOLS/$1-$2"
  if [[ ! -x "$prefix/bin/$3" ]]; then
    say "Building $1 $2, which takes a few minutes the first time"
    # A debug build compiles in a fraction of the time, and runs fast enough.
    within 1800 cargo install --quiet --debug "$1" --version "$2" --bin "$3" --root "$prefix" ||
      fail "could not build $1 $2. Install it yourself, and run this again."
  fi
  use_bin "$prefix"
}

can_apt() {
  has apt-get && { [[ $EUID == 0 ]] || sudo -n true 2>/dev/null; }
}

apt_install() {
  local as_root=(env DEBIAN_FRONTEND=noninteractive)
  [[ $EUID == 0 ]] || as_root=(sudo "${as_root[@]}")
  say "Installing $* with apt"
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" apt-get install -qq --yes --no-install-recommends "$@" >/dev/null
}

has_wasm_target() {
  has rustc && [[ -d "$(rustc --print target-libdir --target $WASM 2>/dev/null)" ]]
}

has_wasm_opt() {
  has wasm-opt && (($(wasm-opt --version | awk '{ print $3 }') >= LEAST_WASM_OPT))
}

need_cargo() {
  has cargo || need_wasm_rust
}

need_wasm_rust() {
  if has_wasm_target; then
    return
  elif conda_tool >/dev/null; then
    conda_install "rust-$RUST_VERSION" "rust=$RUST_VERSION" "rust-std-$WASM=$RUST_VERSION"
  elif has rustup; then
    within 180 rustup target add $WASM ||
      fail "rustup could not add $WASM. Check the network, or install micromamba, and run this again."
  else
    fail "Rust is missing. Install it with rustup (https://rustup.rs), or install micromamba, and run this again."
  fi
}

# The name that wasm-bindgen's releases give this platform. It fails where they have no build.
bindgen_platform() {
  case "$(uname -s) $(uname -m)" in
    "Linux x86_64") echo x86_64-unknown-linux-musl ;;
    "Linux aarch64") echo aarch64-unknown-linux-musl ;;
    "Darwin x86_64") echo x86_64-apple-darwin ;;
    "Darwin arm64") echo aarch64-apple-darwin ;;
    *) return 1 ;;
  esac
}

# download URL FILE: gives up soon when there is no network, or when the transfer stalls.
download() {
  curl --silent --fail --location --connect-timeout 5 --speed-limit 1 --speed-time 10 --output "$2" "$1"
}

sha256() {
  if has sha256sum; then sha256sum; else shasum --algorithm 256; fi | cut -d ' ' -f 1
}

# download_wasm_bindgen VERSION FOLDER: puts its makers' own build in FOLDER/bin, or fails.
download_wasm_bindgen() (
  name=wasm-bindgen-$1-$(bindgen_platform) && has curl && scratch=$(mktemp -d) || return
  trap 'rm -rf "$scratch"' EXIT
  url=$BINDGEN_RELEASES/$1/$name.tar.gz
  download "$url.sha256sum" "$scratch/checksum" && download "$url" "$scratch/archive" || return
  if [[ $(sha256 <"$scratch/archive") != "$(cut -d ' ' -f 1 "$scratch/checksum")" ]]; then
    say "The download of wasm-bindgen does not match its checksum, so it is not used."
    return 1
  fi
  tar -xzf "$scratch/archive" -C "$scratch" "$name/wasm-bindgen" &&
    [[ $("$scratch/$name/wasm-bindgen" --version) == "wasm-bindgen $1" ]] &&
    mkdir -p "$2/bin" && mv "$scratch/$name/wasm-bindgen" "$2/bin"
)

# The wasm-bindgen program, at exactly the version of the crate. It is compiled only if it cannot be downloaded.
need_wasm_bindgen() {
  local version prefix
  version=$(awk -F'"' '$0 == "name = \"wasm-bindgen\"" { getline; print $2 }' Cargo.lock)
  prefix=$TOOLS/wasm-bindgen-cli-$version
  if [[ "$(wasm-bindgen --version 2>/dev/null)" == "wasm-bindgen $version" ]]; then
    return
  elif [[ -x $prefix/bin/wasm-bindgen ]] || download_wasm_bindgen "$version" "$prefix"; then
    use_bin "$prefix"
  else
    cargo_install wasm-bindgen-cli "$version" wasm-bindgen
  fi
}

need_site_tools() {
  need_wasm_rust
  need_node
  if ! has trunk || ! has_wasm_opt; then
    if conda_tool >/dev/null; then
      conda_install "trunk-$TRUNK_VERSION" "trunk=$TRUNK_VERSION" "binaryen=$BINARYEN_VERSION"
    elif ! has trunk; then
      cargo_install trunk $TRUNK_VERSION trunk
    fi
  fi
  need_wasm_bindgen
  # Offline, Trunk uses the tools on PATH. Otherwise it downloads wasm-opt itself.
  if has_wasm_opt; then export TRUNK_OFFLINE=true; fi
  # Panic messages hold source paths, which should not tell where the site was built.
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="--remap-path-prefix=${CARGO_HOME:-$HOME/.cargo}/registry/src=crates"
  cargo fetch --locked --quiet
}

need_node() {
  if ! has npm || (($(node --print 'parseInt(process.versions.node)') < 20)); then
    conda_tool >/dev/null || fail "Node.js 20 or later is missing. Install it, and run this again."
    conda_install node-22 nodejs=22
  fi
  if [[ ! node_modules/.package-lock.json -nt package-lock.json ]]; then
    npm ci --silent
  fi
  export PATH="$PWD/node_modules/.bin:$PATH"
}

# find_program VARIABLE NAME...: sets the variable to the first that is there, its own value included.
find_program() {
  local name found
  for name in "${!1:-$2}" "${@:2}"; do
    if found=$(command -v "$name"); then
      export "$1=$found"
      return
    fi
  done
  return 1
}

need_chromium() {
  local names=(chromium chromium-browser google-chrome
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome" chromium-headless-shell)
  find_program CHROMIUM "${names[@]}" && return
  can_apt || fail "Chromium is missing. Install it or Chrome, or set CHROMIUM to its path."
  # With no windows to draw, the shell runs the tests in four fifths of the time.
  apt_install chromium-headless-shell fonts-liberation || apt_install chromium fonts-liberation
  find_program CHROMIUM "${names[@]}"
}

need_firefox() {
  find_program FIREFOX firefox-esr firefox /Applications/Firefox.app/Contents/MacOS/firefox && return
  can_apt || fail "Firefox is missing. Install it, or set FIREFOX to its path."
  apt_install firefox-esr
  find_program FIREFOX firefox-esr
}

# Safari's engine, as WebKitGTK. It needs a screen, which Xvfb stands in for.
need_webkit() {
  has Xvfb && find_program WEBKIT_DRIVER WebKitWebDriver && return
  can_apt || fail "WebKitGTK's driver or Xvfb is missing. Install them, or set WEBKIT_DRIVER to the driver's path."
  # The driver's package has the second name from Ubuntu 26.04 on.
  apt_install webkit2gtk-driver xvfb || apt_install webkitgtk-webdriver xvfb
  find_program WEBKIT_DRIVER WebKitWebDriver
}

need_nginx() {
  local names=(nginx /usr/sbin/nginx)
  has openssl && find_program NGINX "${names[@]}" && return
  if conda_tool >/dev/null; then
    conda_install nginx nginx openssl
  else
    can_apt || fail "nginx or openssl is missing. Install them, or set NGINX to nginx's path."
    apt_install nginx-light openssl
  fi
  find_program NGINX "${names[@]}"
}

need_python() {
  has python3 || fail "Python 3.11 or later is missing. Install it, and run this again."
}

# python_environment FOLDER REQUIREMENTS: makes an environment with these packages, unless it has them already.
python_environment() {
  local prefix="$TOOLS/$1"
  if ! cmp --silent "$2" "$prefix/requirements.txt"; then
    need_python
    python3 -m venv --clear "$prefix"
    "$prefix/bin/pip" install --quiet --disable-pip-version-check --requirement "$2"
    cp "$2" "$prefix/requirements.txt"
  fi
  use_bin "$prefix"
}

need_python_tools() {
  python_environment python benches/requirements.txt
}

# AequilibraE has an environment of its own, since only one benchmark needs its many packages.
need_aequilibrae() {
  local prefix="$TOOLS/aequilibrae-1.7"
  if [[ ! -e "$prefix/.complete" ]]; then
    python3 -m venv --clear "$prefix"
    "$prefix/bin/pip" install --quiet 'aequilibrae==1.7.*'
    touch "$prefix/.complete"
  fi
  export AEQUILIBRAE_PYTHON="$prefix/bin/python"
}

need_shellcheck() {
  if has shellcheck; then
    return
  elif conda_tool >/dev/null; then
    conda_install shellcheck shellcheck
  else
    can_apt || fail "ShellCheck is missing. Install it, and run this again."
    apt_install shellcheck
  fi
}

need_actionlint() {
  has actionlint && return
  conda_tool >/dev/null || fail "actionlint is missing. Install it or micromamba, and run this again."
  conda_install actionlint actionlint
}
