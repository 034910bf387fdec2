#!/usr/bin/env bash
# Builds the engine's worker without SIMD, for the test and the benchmark that compare the two.
# shellcheck source=scripts/lib/tools.sh
source "$(dirname "$0")/tools.sh"

need_site_tools
folder=${CARGO_TARGET_DIR:-target}/without-simd
RUSTFLAGS="-C target-feature=-simd128" cargo build --locked --quiet --target $WASM \
  --target-dir "$folder" --profile wasm --features web --bin worker
wasm-bindgen --target no-modules --no-typescript --out-dir "$folder/site" "$folder/$WASM/wasm/worker.wasm"
# With SIMD left out of these, it also refuses a build that has any.
wasm-opt -O3 --gufa -O3 --one-caller-inline-max-function-size=40 --low-memory-unused --enable-bulk-memory \
  --enable-nontrapping-float-to-int --enable-sign-ext --disable-simd \
  "$folder/site/worker_bg.wasm" -o "$folder/site/worker_bg.wasm"
