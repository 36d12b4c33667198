"""Write the licence notices of everything that the wheel's library links, as LICENSE-THIRD-PARTY* files."""

import argparse
import importlib.resources
import json
import re
import shutil
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

REPOSITORY = Path(__file__).resolve().parents[2]
NOTICE_NAME = re.compile(r"licen[cs]e|unlicense|copying|copyright|notice", re.IGNORECASE)
RULE = "=" * 79
OPENING = """\
The native library in this package links the software below, under these terms.
The notices of Rust's standard library are in LICENSE-THIRD-PARTY-RUST.html.
"""


def output_of(*command: str) -> str:
    """Run `command` in the repository, and return what it prints."""
    return subprocess.check_output(command, cwd=REPOSITORY, encoding="utf-8")


def linked_crates() -> list[dict[str, Any]]:
    """Return Cargo's metadata on the crates of other authors that are linked on this platform."""
    options = ["--locked", "--package=rigclique-python", "--edges=normal,no-proc-macro", "--prefix=none"]
    linked = {tuple(line.split()[:2]) for line in output_of("cargo", "tree", *options).splitlines()}
    crates = json.loads(output_of("cargo", "metadata", "--locked", "--format-version=1"))["packages"]
    return [crate for crate in crates if crate["source"] and (crate["name"], f"v{crate['version']}") in linked]


def credit(crate: dict[str, Any]) -> str:
    """Return one line with the name, licence, authors and source of `crate`."""
    parts = [f"{crate['name']} {crate['version']}", crate["license"], ", ".join(crate["authors"]), crate["repository"]]
    return "; ".join(filter(None, parts))


def notices_of(crate: dict[str, Any]) -> Iterator[str]:
    """Yield the notices that `crate` ships, and the MIT licence's terms if it names those but lacks their text."""
    files = sorted(Path(crate["manifest_path"]).parent.iterdir())
    notices = [file for file in files if file.is_file() and NOTICE_NAME.match(file.name)]
    texts = [file.read_text(encoding="utf-8").strip() for file in notices]
    yield from texts
    grant = "Permission is hereby granted"
    if crate["license"] == "MIT" and not any(grant in text for text in texts):
        ours = (REPOSITORY / "LICENSE-MIT").read_text(encoding="utf-8")
        yield "Copyright (c) the authors of each crate above\n\n" + ours[ours.index(grant) :].strip()
    elif not texts:
        sys.exit(f"error: {credit(crate)} ships no licence text")


def zig_notices() -> Iterator[tuple[str, str]]:
    """Yield the name and the notice of each library that Zig adds when it links."""
    zig = importlib.resources.files("ziglang")
    yield "Zig's compiler-rt", (zig / "LICENSE").read_text(encoding="utf-8").strip()
    yield "LLVM's libunwind", (zig / "lib/libunwind/LICENSE.TXT").read_text(encoding="utf-8").strip()


def main() -> None:
    """Write both files into the repository's folder."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--zig", action="store_true", help="the library is linked by Zig")
    is_linked_by_zig = parser.parse_args().zig

    rust_notices = Path(output_of("rustc", "--print=sysroot").strip(), "share/doc/rust/COPYRIGHT-library.html")
    if not rust_notices.is_file():
        sys.exit(f"error: this Rust toolchain lacks {rust_notices}; those that rustup installs have it")
    shutil.copyfile(rust_notices, REPOSITORY / "LICENSE-THIRD-PARTY-RUST.html")

    # Many crates ship the same text, which is then given once.
    credits_by_notice = defaultdict(list)
    for crate in linked_crates():
        for notice in notices_of(crate):
            credits_by_notice[notice].append(credit(crate))
    if is_linked_by_zig:
        for library, notice in zig_notices():
            credits_by_notice[notice].append(library)
    sections = ["\n".join([RULE, *users, RULE, "", notice, ""]) for notice, users in credits_by_notice.items()]
    (REPOSITORY / "LICENSE-THIRD-PARTY").write_text("\n".join([OPENING, *sections]), encoding="utf-8")


if __name__ == "__main__":
    main()
