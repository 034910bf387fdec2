#!/usr/bin/env bash
# Builds `engine` without SIMD, for the test and the benchmark that compare the two.
# shellcheck source=scripts/lib/tools.sh
source "$(dirname "$0")/tools.sh"

need_site_tools
folder=${CARGO_TARGET_DIR:-target}/without-simd
RUSTFLAGS="-C target-feature=-simd128" cargo build --locked --quiet --target $WASM \
  --target-dir "$folder" --profile wasm --features web --bin engine
wasm-bindgen --target no-modules --no-typescript --out-dir "$folder/site" "$folder/$WASM/wasm/engine.wasm"
node scripts/lib/wrap-program.js "$folder/site/engine.js"
# The flags that bear on speed are those of index.html. With SIMD disabled, it also
# refuses a build that has any.
wasm-opt -O3 --low-memory-unused --one-caller-inline-max-function-size=40 --disable-simd \
  "$folder/site/engine_bg.wasm" -o "$folder/site/engine_bg.wasm"
