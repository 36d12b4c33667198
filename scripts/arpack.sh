# shellcheck shell=sh
# What building against ARPACK takes. bootstrap and scripts/workspace read this file.

have_arpack() { pkg-config --exists arpack 2>/dev/null; }

have_libclang() {
    for place in "${LIBCLANG_PATH:-}" "$(llvm-config --libdir 2>/dev/null)" /usr/lib/llvm-*/lib \
        /usr/lib64 /usr/lib /usr/local/lib /Library/Developer/CommandLineTools/usr/lib; do
        # LIBCLANG_PATH may name the library itself. libclang-cpp is another library.
        for file in "$place" "$place"/libclang.so* "$place"/libclang-[0-9]*.so* "$place"/libclang.dylib; do
            if [ -f "$file" ]; then return 0; fi
        done
    done
    return 1
}

# Prints why ARPACK cannot be used, or nothing if it can.
arpack_lack() {
    if [ -n "${RIGCLIQUE_NO_ARPACK:-}" ]; then
        echo "RIGCLIQUE_NO_ARPACK is set"
    elif ! have_arpack; then
        echo "pkg-config finds no ARPACK"
    elif ! have_libclang; then
        echo "libclang is missing"
    fi
}

# arpack-ng-sys asks pkg-config for the include path and then drops it, so bindgen must be told.
# It includes arpack/arpack.h, while arpack.pc names the folder arpack/ itself.
arpack_include_flags() {
    for flag in $(pkg-config --cflags-only-I arpack); do
        # Naming the system's own folder would put it before clang's headers.
        [ "${flag%/arpack}" = -I/usr/include ] || printf ' %s' "${flag%/arpack}"
    done
}
