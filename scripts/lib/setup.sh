# shellcheck shell=bash
# Set-up shared by the scripts. Each `need_*` installs only what is missing, into a cache outside
# the checkout. A step writes its marker last, so an interrupted one is redone.

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
CACHE=${XDG_CACHE_HOME:-$HOME/.cache}/padic-workbench
WASM_TARGET=wasm32-unknown-unknown
TRUNK_VERSION=0.21.14
mkdir -p "$CACHE"
cd "$ROOT" || exit 1
PATH=$ROOT/node_modules/.bin:$PATH

say() { printf '==> %s\n' "$*" >&2; }
fail() {
  printf 'error: %s\n' "$*" >&2
  exit 1
}
has() { command -v "$1" >/dev/null 2>&1; }

# step TITLE USUAL_TIME COMMAND... The usual time is for a first run on two cores.
step() {
  local started=$SECONDS
  say "$1 (up to about $2)"
  "${@:3}"
  printf '    took %d s\n' $((SECONDS - started)) >&2
}

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

refresh_apt() {
  [ -n "${APT_REFRESHED:-}" ] || as_root apt-get update -qq >&2
  APT_REFRESHED=1
}

# need_program COMMAND DEBIAN_PACKAGE...
need_program() {
  local program=$1
  shift
  has "$program" && return
  has apt-get || fail "$program is not on PATH. Install it, then run this again."
  say "Installing $* (about a minute)"
  refresh_apt
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

need_cargo() {
  has cargo || fail "Rust is not installed. Get it from https://rustup.rs, then run this again."
}

need_node_modules() {
  need_program npm nodejs npm
  cmp -s package-lock.json node_modules/.installed-lock && return
  say "Installing the npm tools (under a minute)"
  npm ci --no-audit --no-fund --loglevel=error >&2
  cp package-lock.json node_modules/.installed-lock
}

sha256_of() {
  if has sha256sum; then sha256sum "$1"; else shasum -a 256 "$1"; fi | cut -d ' ' -f 1
}

# is_version PROGRAM VERSION
is_version() {
  [ "$("$1" --version 2>/dev/null | awk '{ print $2; exit }')" = "$2" ]
}

# download_binary BINARY VERSION HOME ARCHIVE_URL CHECKSUM_URL. Nothing is unpacked before its checksum is verified.
download_binary() {
  local binary=$1 version=$2 home=$3 fetch=(curl --fail --silent --location --connect-timeout 5 --max-time 180)
  has curl && rm -rf "$home" && mkdir -p "$home/unpacked" "$home/bin" || return 1
  "${fetch[@]}" --output "$home/checksum" "$5" && "${fetch[@]}" --output "$home/archive" "$4" || return 1
  [ "$(awk '{ print $1; exit }' "$home/checksum")" = "$(sha256_of "$home/archive")" ] || return 1
  tar -xzf "$home/archive" -C "$home/unpacked" || return 1
  find "$home/unpacked" -type f -name "$binary" -exec mv {} "$home/bin/" \;
  rm -rf "$home/unpacked" "$home/archive"
  is_version "$home/bin/$binary" "$version"
}

# conda_binary PACKAGE BINARY VERSION HOME. It uses a conda that is there already, and installs none.
conda_binary() {
  local conda
  conda=$(command -v micromamba || command -v mamba || command -v conda) || return 1
  rm -rf "$4"
  "$conda" create --quiet --yes --prefix "$4" --override-channels --channel conda-forge "$1=$3" >/dev/null 2>&1 &&
    is_version "$4/bin/$2" "$3"
}

# build_crate CRATE BINARY VERSION HOME
build_crate() {
  # A tool runs for seconds, so optimising it would take far longer than it saved.
  local install=(env CARGO_PROFILE_DEV_DEBUG=false CARGO_PROFILE_DEV_DEBUG_ASSERTIONS=false
    cargo install --quiet --force --debug "$1" --bin "$2" --version "$3" --root "$4")
  rm -rf "$4"
  # A published lock file can name a release that has since been withdrawn.
  "${install[@]}" --locked 2>/dev/null || "${install[@]}"
}

# need_crate CRATE BINARY VERSION MINUTES [ARCHIVE_URL CHECKSUM_URL [CONDA_PACKAGE]]
# It takes the first of: that version on PATH, the cache, the published binary, conda-forge's, and a build.
need_crate() {
  local crate=$1 binary=$2 version=$3 minutes=$4
  local home=$CACHE/$crate-$version
  is_version "$binary" "$version" && return
  if [ ! -e "$home/ready" ]; then
    if [ $# -gt 4 ] && download_binary "$binary" "$version" "$home" "$5" "$6"; then
      say "Fetched $crate $version"
    elif [ $# -gt 6 ] && conda_binary "$7" "$binary" "$version" "$home"; then
      say "Fetched $crate $version from conda-forge"
    else
      step "Building $crate $version, once" "$minutes min" build_crate "$crate" "$binary" "$version" "$home"
    fi
    mkdir -p "$home"
    touch "$home/ready"
  fi
  PATH=$home/bin:$PATH
}

locked_version() {
  awk -v name="name = \"$1\"" '$0 == name { getline; gsub(/version = |"/, ""); print; exit }' Cargo.lock
}

rustc_has_wasm() {
  [ -d "$(rustc --print sysroot)/lib/rustlib/$WASM_TARGET" ]
}

debian_dependency() {
  apt-cache depends "$1" | awk -v pattern="$2" '$1 == "Depends:" && $2 ~ pattern { print $2; exit }'
}

DEBIAN_RUST=$CACHE/debian-rust

with_debian_rust() {
  local usr=$DEBIAN_RUST/usr host
  host=$(rustc -vV | awk '$1 == "host:" { print $2 }')
  env "PATH=$usr/bin:$PATH" "RUSTC=$usr/bin/rustc" \
    "LD_LIBRARY_PATH=$usr/lib/$(uname -m)-linux-gnu:$usr/lib${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}" \
    "CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=$(rustc --print sysroot)/lib/rustlib/$host/bin/rust-lld" "$@"
}

# Where rustup cannot download the wasm library, Debian's compiler builds it from its own source.
install_debian_rust() {
  has apt-get || fail "rustup could not add $WASM_TARGET. Add that target to your Rust, then run this again."
  say "Unpacking Debian's Rust and building its wasm library (about 3 minutes, once)"
  refresh_apt
  local library llvm package
  library=$(debian_dependency libstd-rust-web-dev '^libstd-rust-web-[0-9]')
  llvm=$(debian_dependency "$library" '^libllvm')
  rm -rf "$DEBIAN_RUST"
  mkdir -p "$DEBIAN_RUST/packages" "$DEBIAN_RUST/empty/src"
  (
    cd "$DEBIAN_RUST/packages" || exit 1
    apt-get download -qq rustc-web libstd-rust-web-dev "$library" rust-web-src rust-web-clippy "$llvm" \
      libz3-4 libedit2 libxml2 2>/dev/null
    for package in *.deb; do dpkg -x "$package" "$DEBIAN_RUST"; done
    cd "$DEBIAN_RUST/empty" || exit 1
    printf '[package]\nname = "empty"\nversion = "0.0.0"\nedition = "2021"\n[workspace]\n' >Cargo.toml
    : >src/lib.rs
    with_debian_rust env RUSTC_BOOTSTRAP=1 RUSTFLAGS=-Cembed-bitcode=yes \
      cargo build --quiet --release --target-dir target --target $WASM_TARGET -Zbuild-std=std,panic_abort
    local destination=$DEBIAN_RUST/usr/lib/rustlib/$WASM_TARGET/lib
    mkdir -p "$destination"
    find "target/$WASM_TARGET/release/deps" \( -name '*.rlib' -o -name '*.rmeta' \) ! -name 'libempty-*' \
      -exec cp {} "$destination" \;
  )
  rm -rf "$DEBIAN_RUST/packages" "$DEBIAN_RUST/empty"
  touch "$DEBIAN_RUST/ready"
}

need_wasm_target() {
  need_cargo
  rustc_has_wasm && return
  [ -e "$DEBIAN_RUST/ready" ] && return
  say "Asking rustup for the wasm target"
  local patience=()
  has timeout && patience=(timeout 90)
  ${patience[@]+"${patience[@]}"} rustup target add $WASM_TARGET 2>/dev/null || install_debian_rust
}

# Runs a command with a compiler that can target wasm. Its own target folder keeps two compilers
# from rebuilding each other's work.
with_wasm() {
  local command=(env "CARGO_TARGET_DIR=$ROOT/target/web" "$@")
  if rustc_has_wasm; then "${command[@]}"; else with_debian_rust "${command[@]}"; fi
}

need_web_tools() {
  need_wasm_target
  local host bindgen archive
  host=$(rustc -vV | awk '$1 == "host:" { print $2 }')
  archive=https://github.com/trunk-rs/trunk/releases/download/v$TRUNK_VERSION/trunk-$host.tar.gz
  need_crate trunk trunk $TRUNK_VERSION 5 "$archive" "$archive.sha256" trunk
  bindgen=$(locked_version wasm-bindgen)
  archive=https://github.com/wasm-bindgen/wasm-bindgen/releases/download/$bindgen/wasm-bindgen-$bindgen-${host/x86_64-unknown-linux-gnu/x86_64-unknown-linux-musl}.tar.gz
  need_crate wasm-bindgen-cli wasm-bindgen "$bindgen" 2 "$archive" "$archive.sha256sum"
  need_program node nodejs npm
}

run_trunk() {
  with_wasm env NO_COLOR=true trunk "$@" --offline --locked
}

# The site as `scripts/serve` and the browser tests have it: large, but quick to build.
build_quick_site() {
  CARGO_TERM_QUIET=true run_trunk build --dist target/site --log error
  node scripts/lib/finish-site.mjs target/site
}

need_release_command() {
  need_cargo
  need_node_modules
  say "Building the command"
  cargo build --quiet --locked --release --package padic-cli
}

# CHROMIUM and FIREFOX name browsers that are not on PATH under Debian's names.
need_chromium() {
  need_program "${CHROMIUM:-chromium}" chromium fonts-dejavu-core fonts-stix
  CHROMIUM=$(command -v "${CHROMIUM:-chromium}")
  export CHROMIUM
}

need_browsers() {
  need_chromium
  FIREFOX=${FIREFOX:-$(command -v firefox || echo firefox-esr)}
  need_program "$FIREFOX" firefox-esr
  FIREFOX=$(command -v "$FIREFOX")
  export FIREFOX
}

# PYTHON names another interpreter, of version 3.10 or later.
need_python() {
  PYTHON=${PYTHON:-python3}
  need_program "$PYTHON" python3
  # Debian packs this part of Python apart.
  "$PYTHON" -c 'import ensurepip' 2>/dev/null || need_program python3-venv python3-venv
}

# Puts a virtual environment first on PATH, with the tools and with the module as it now stands.
need_python_module() {
  local home=$ROOT/target/python-tools
  need_cargo
  need_python
  if ! cmp -s python/requirements.txt "$home/installed"; then
    say "Installing the Python tools (about a minute)"
    "$PYTHON" -m venv --clear "$home"
    "$home/bin/pip" install --quiet --disable-pip-version-check --requirement python/requirements.txt
    cp python/requirements.txt "$home/installed"
  fi
  PATH=$home/bin:$PATH
  say "Building the Python module"
  rm -rf target/wheels
  maturin build --quiet --interpreter python --out target/wheels
  pip install --quiet --disable-pip-version-check --force-reinstall target/wheels/*.whl
}
