//! Whole trials, under the harness's allocator.

mod cases;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() {
    rigclique_benchmarks::time(cases::cases());
}
