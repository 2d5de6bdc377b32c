"""Which encoding a text file uses, found without holding the file in memory."""

import codecs
from collections.abc import Iterator
from pathlib import Path

from popwarehouse.inputs.faults import InputError, Note

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def _blocks(path: Path) -> Iterator[bytes]:
    with path.open("rb") as stream:
        yield from iter(lambda: stream.read(1 << 22), b"")


def _first_broken_line(path: Path, encoding: str) -> int | None:
    decoder, line = codecs.getincrementaldecoder(encoding)(), 1
    try:
        for block in _blocks(path):
            line += decoder.decode(block).count("\n")
        decoder.decode(b"", final=True)
    except UnicodeDecodeError as error:
        return line + error.object.count(b"\n", 0, error.start)
    return None


def detect_encoding(path: Path) -> tuple[str, list[Note]]:
    start = next(_blocks(path), b"")[:200]
    marked = next((name for mark, name in _BYTE_ORDER_MARKS if start.startswith(mark)), None)
    if marked is None and start.count(0) > len(start) / 4:
        marked = "utf-16-be" if start[::2].count(0) > start[1::2].count(0) else "utf-16-le"
    line = _first_broken_line(path, marked or "utf-8")
    if line is None:
        return marked or "utf-8", []
    # Any whole UTF-8 character beside the bad byte means that the file mixes two encodings.
    is_unmixed = marked is None and all(block.decode("utf-8", errors="ignore").isascii() for block in _blocks(path))
    if is_unmixed and _first_broken_line(path, "cp1252") is None:
        return "cp1252", [
            Note("info", "encoding", path.name, f"line {line} is not UTF-8, so it was read as Windows-1252")
        ]
    raise InputError.at(path.name, "the text has a broken or mixed encoding; save the file as UTF-8", line)
