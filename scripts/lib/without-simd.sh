#!/usr/bin/env bash
# Builds the page's program without SIMD, for the test and the benchmark that compare the two.
# The argument is Cargo's profile. The test compares only numbers, so it takes one that builds quickly.
# shellcheck source=scripts/lib/tools.sh
source "$(dirname "$0")/tools.sh"

need_site_tools
profile=${1:-wasm}
folder=${CARGO_TARGET_DIR:-target}/without-simd
RUSTFLAGS="-C target-feature=-simd128" cargo build --locked --quiet --target $WASM \
  --target-dir "$folder" --profile "$profile" --features web --bin page
wasm-bindgen --target no-modules --no-typescript --out-dir "$folder/site" "$folder/$WASM/$profile/page.wasm"
node scripts/lib/wrap-program.js "$folder/site/page.js"
# With SIMD disabled, this refuses a build that has any. The flags that bear on speed are those of index.html.
optimise=(-O3 --low-memory-unused --one-caller-inline-max-function-size=40)
[[ $profile == wasm ]] || optimise=(-O0)
wasm-opt "${optimise[@]}" --disable-simd "$folder/site/page_bg.wasm" -o "$folder/site/page_bg.wasm"
