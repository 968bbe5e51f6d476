"""Fails unless two folders hold the same results.

A PDF must be the same bytes, but for checksums. Elsewhere a number may also differ in its last
digits, because each system brings its own function for powers.
"""

import math
import re
import sys
import zipfile
from pathlib import Path

NUMBER = re.compile(r"(\d+(?:\.\d+)?(?:[eE]-?\d+)?)")
# A checksum follows those digits, and the name of the system that a workbook was zipped on.
CHECKSUM = re.compile(rb"[0-9a-f]{64}")
# It holds the checksums of the other files.
MANIFEST = ".vollkosten.json"


def content_of(path: Path) -> bytes:
    if path.suffix != ".xlsx":
        return CHECKSUM.sub(b"", path.read_bytes())
    with zipfile.ZipFile(path) as package:
        return CHECKSUM.sub(b"", b"".join(map(package.read, sorted(package.namelist()))))


def are_alike(ours: Path, theirs: Path) -> bool:
    if ours.suffix == ".pdf":
        return content_of(ours) == content_of(theirs)
    texts = (content_of(path).decode("utf-8").replace("\\", "/") for path in (ours, theirs))
    # Words and numbers take turns.
    left, right = map(NUMBER.split, texts)
    numbers = zip(map(float, left[1::2]), map(float, right[1::2]))
    is_close = all(math.isclose(a, b, rel_tol=1e-9, abs_tol=1e-9) for a, b in numbers)
    return left[::2] == right[::2] and is_close


def files_in(folder: Path) -> set[Path]:
    files = (path for path in folder.rglob("*") if path.is_file() and path.name != MANIFEST)
    return {path.relative_to(folder) for path in files}


def main() -> None:
    ours, theirs = map(Path, sys.argv[1:])
    if lonely := files_in(ours) ^ files_in(theirs):
        sys.exit(f"On one side only: {sorted(map(str, lonely))}")
    names = sorted(files_in(ours))
    unequal = [name for name in names if (ours / name).read_bytes() != (theirs / name).read_bytes()]
    if different := [str(name) for name in unequal if not are_alike(ours / name, theirs / name)]:
        sys.exit(f"Different: {different}")
    print(f"{len(names) - len(unequal)} files are the same bytes.")
    print(f"Alike but for last digits, checksums and slashes: {[str(name) for name in unequal]}")


if __name__ == "__main__":
    main()
