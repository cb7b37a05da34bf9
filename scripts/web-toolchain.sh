# Sourced by the page's scripts: Rust for Emscripten, since GMP needs a C library, and Node.js. They go into target/wasm.
source "$(dirname "${BASH_SOURCE[0]}")/prerequisites.sh"

wasm="$project/target/wasm"
module="$wasm/build/wasm32-unknown-emscripten/web"

# from_conda_forge FOLDER PACKAGE...
from_conda_forge() {
    local folder="$wasm/$1" installer
    shift
    [ "$(cat "$folder/installed" 2>/dev/null)" != "$*" ] || return 0
    installer=$(command -v micromamba || command -v mamba || command -v conda) || {
        echo "The page's toolchain comes from conda-forge. Please install micromamba, mamba or conda." >&2
        exit 1
    }
    echo "Installing $* into $folder." >&2
    rm -rf "$folder"
    "$installer" create --quiet --yes --prefix "$folder" --override-channels --channel conda-forge "$@" >/dev/null
    echo "$*" >"$folder/installed"
}

from_conda_forge toolchain rust=1.93.1 rust-std-wasm32-unknown-emscripten=1.93.1 emscripten=4.0.9
# The version that comes with this Emscripten breaks optimised links.
from_conda_forge binaryen binaryen=121
outer_path=$PATH
export PATH="$wasm/toolchain/bin:$PATH"

build_module() {
    local settings=(
        -sSTACK_SIZE=8MB -sALLOW_MEMORY_GROWTH=1 -sMODULARIZE=1 -sEXPORT_ES6=1 -sENVIRONMENT=worker -sFILESYSTEM=0
        -sEXPORTED_FUNCTIONS=_main,_room_for_request,_reply_to_request -sEXPORTED_RUNTIME_METHODS=HEAPU8 --profiling-funcs
    )
    EM_BINARYEN_ROOT="$wasm/binaryen" CC=emcc AR=emar RANLIB=emranlib NM=llvm-nm CFLAGS=-O2 LDFLAGS=-O0 CC_FOR_BUILD=gcc \
        CARGO_TARGET_X86_64_UNKNOWN_LINUX_GNU_LINKER=cc CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=cc \
        cargo rustc --locked --manifest-path "$project/web/Cargo.toml" --target wasm32-unknown-emscripten --profile web \
        --target-dir "$wasm/build" -- "${settings[@]/#/-Clink-arg=}"
}

# In the folder web.
install_node_packages() {
    [ node_modules/.package-lock.json -nt package-lock.json ] || npm ci --no-audit --no-fund --loglevel error
}
