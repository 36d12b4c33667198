# shellcheck shell=sh
# What building against ARPACK takes. bootstrap and scripts/workspace read this file.

# scripts/workspace leaves this file if the binding fails to build, and bootstrap removes it.
binding_failure=${CARGO_TARGET_DIR:-target}/arpack-binding-failure.log

# The ARPACK of an active conda environment comes before the system's.
if [ -n "${CONDA_PREFIX:-}" ] && [ -f "$CONDA_PREFIX/lib/pkgconfig/arpack.pc" ]; then
    export PKG_CONFIG_PATH="$CONDA_PREFIX/lib/pkgconfig${PKG_CONFIG_PATH:+:$PKG_CONFIG_PATH}"
fi

have_arpack() { pkg-config --exists arpack 2>/dev/null; }

# Prints the folder of ARPACK's library, or nothing if that is the system's own.
arpack_folder() {
    folder=$(pkg-config --variable=libdir arpack)
    case $folder in
        /usr/lib* | /lib*) ;;
        *) echo "$folder" ;;
    esac
}

# Prints the folder of libclang, and fails if there is none.
libclang_folder() {
    for place in "${LIBCLANG_PATH:-}" "${CONDA_PREFIX:+$CONDA_PREFIX/lib}" "$(llvm-config --libdir 2>/dev/null)" \
        /usr/lib/llvm-*/lib /usr/lib64 /usr/lib /usr/local/lib /Library/Developer/CommandLineTools/usr/lib; do
        # LIBCLANG_PATH may name the library itself. libclang-cpp is another library.
        for file in "$place" "$place"/libclang.so* "$place"/libclang-[0-9]*.so* "$place"/libclang.dylib; do
            if [ -f "$file" ]; then
                echo "$place"
                return
            fi
        done
    done
    return 1
}

have_libclang() { libclang_folder >/dev/null; }

# Succeeds if a program that calls ARPACK's C interface can be linked and started. ARPACK may have been
# built without that interface, or for a newer C library than this machine's.
arpack_links() (
    program=$(mktemp)
    trap 'rm -f "$program"' EXIT
    folder=$(arpack_folder)
    # shellcheck disable=SC2046 # The flags are split on purpose.
    echo 'void dsaupd_c(void); int main(int count, char **arguments) { if (count > 1) dsaupd_c(); return 0; }' |
        cc -x c - -o "$program" $(pkg-config --libs arpack) ${folder:+"-Wl,-rpath,$folder"} 2>/dev/null &&
        "$program" 2>/dev/null
)

# Prints why ARPACK cannot be used, or nothing if it can.
arpack_lack() {
    if [ -n "${RIGCLIQUE_NO_ARPACK:-}" ]; then
        echo "RIGCLIQUE_NO_ARPACK is set"
    elif ! have_arpack; then
        echo "pkg-config finds no ARPACK"
    elif ! have_libclang; then
        echo "libclang is missing"
    elif ! arpack_links; then
        echo "no program can be linked to the ARPACK in $(pkg-config --variable=libdir arpack)"
    elif [ -f "$binding_failure" ]; then
        echo "the binding to ARPACK did not build (see $binding_failure; ./bootstrap tries again)"
    fi
}

# Exports what bindgen and the linker need to use the ARPACK that pkg-config finds.
export_arpack_settings() {
    LIBCLANG_PATH=$(libclang_folder)
    # conda's libclang comes without the compiler's headers, such as stdint.h, so the C compiler's follow.
    BINDGEN_EXTRA_CLANG_ARGS="${BINDGEN_EXTRA_CLANG_ARGS:-} -idirafter $(cc -print-file-name=include)"
    # arpack-ng-sys asks pkg-config for the include path and then drops it, so bindgen must be told.
    # It includes arpack/arpack.h, while arpack.pc names the folder arpack/ itself.
    for flag in $(pkg-config --cflags-only-I arpack); do
        # Naming the system's own folder would put it before clang's headers.
        [ "${flag%/arpack}" = -I/usr/include ] || BINDGEN_EXTRA_CLANG_ARGS="$BINDGEN_EXTRA_CLANG_ARGS ${flag%/arpack}"
    done
    export LIBCLANG_PATH BINDGEN_EXTRA_CLANG_ARGS

    # Without a run path, the programs would load the system's ARPACK or none.
    folder=$(arpack_folder)
    if [ -n "$folder" ]; then
        export RUSTFLAGS="${RUSTFLAGS:-} -Clink-arg=-Wl,-rpath,$folder"
        export RUSTDOCFLAGS="${RUSTDOCFLAGS:-} -Clink-arg=-Wl,-rpath,$folder"
    fi
}
