set positional-arguments

# One build of the whole workspace serves every recipe, so no dependency is compiled twice.
bin := env("CARGO_TARGET_DIR", justfile_directory() / "target") / "release"
harness := quote(bin / "rigclique-harness")

[private]
default:
    @just --list --unsorted

# Build `rigclique` and `rigclique-harness` into target/release
build:
    cargo build --release --locked --workspace

# Run the paper's whole experiment afresh, and redraw paper-figures/
figures: build
    rm -rf out/paper
    {{harness}} run data/paper.toml --out out/paper
    mkdir -p paper-figures
    cp out/paper/figure-* out/paper/summary.csv out/paper/provenance.toml out/paper/README.md paper-figures/

# The same figures from 40 trials a point, into out/quick
figures-quick: build
    rm -rf out/quick
    {{harness}} run data/paper.toml --out out/quick --trials 40

# Run the paper's experiment afresh, and fail if the committed tables differ
verify *flags: build
    rm -rf out/verify
    {{harness}} run data/paper.toml --out out/verify "$@"
    {{harness}} verify paper-figures out/verify

# Run every test
test *flags:
    cargo test --locked --workspace "$@"

# Check formatting, lints and documentation
lint:
    cargo fmt --all --check
    cargo clippy --locked --workspace --all-targets -- -D warnings
    RUSTDOCFLAGS="-D warnings" cargo doc --locked --workspace --no-deps --lib
