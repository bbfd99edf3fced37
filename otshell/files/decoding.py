"""This is the one place where a user's bytes become text."""

import codecs
from collections.abc import Iterator

from otshell.errors import OtshellError, Source, Span, Warn

# UTF-32 comes first, because its little-endian mark begins with UTF-16's.
_BYTE_ORDER_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_LEGACY_HINT = "the file seems to be in a legacy code page, such as Windows-1252; save it as UTF-8"


class _NotUnicode(OtshellError):
    """Some bytes are not valid in the Unicode encoding that they were read in."""


def read_bytes(path: str) -> bytes:
    try:
        with open(path, "rb") as file:
            return file.read()
    except OSError as error:
        raise OtshellError(f"cannot read {path}: {error.strerror}") from None
    except ValueError:
        raise OtshellError(f"{path!r} cannot be the name of a file") from None


def read_source(path: str) -> Source:
    return decode(read_bytes(path), path)


def decode_table(data: bytes, path: str, warn: Warn) -> Source:
    """Decode a table. Spreadsheets still save in Windows-1252, so here that is only a warning."""
    try:
        return decode(data, path)
    except _NotUnicode as error:
        # If some of it is Unicode, the file is damaged.
        if encoding_of(data) != "utf-8" or not data.decode(errors="ignore").isascii():
            raise
        try:
            source = decode(data.decode("cp1252").encode(), path)
        except UnicodeDecodeError:
            raise error from None
        hint = "if its letters come out wrong, save it as UTF-8"
        warn(f"{error.message}, so the file is read as Windows-1252", error.span, hint)
        return source


def encoding_of(data: bytes) -> str:
    """Return the encoding that a byte-order mark names, or UTF-8 if there is none."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    return "utf-8"


def decode(data: bytes, name: str, first_line: int = 1) -> Source:
    """Decode UTF-8, or what a byte-order mark names. Every line then ends in a bare newline."""
    encoding = encoding_of(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        shown = Source(name, _tidy(data.decode(encoding, "replace")), first_line)
        at = len(_tidy(data[: error.start].decode(encoding, "replace")))
        raise _NotUnicode(
            f"the byte 0x{data[error.start]:02X} is not {encoding.upper()}",
            Span(shown, at, at + 1),
            "set the terminal to UTF-8" if name == "<prompt>" else _LEGACY_HINT,
        ) from None
    source = Source(name, _tidy(text), first_line)
    at = source.text.find("\0")
    if at >= 0:
        raise OtshellError(
            "this is not a text file: it has a zero byte",
            Span(source, at, at + 1),
            "if it is UTF-16 with no byte-order mark, save it as UTF-8",
        )
    return source


def _tidy(text: str) -> str:
    """Drop a byte-order mark and the final Ctrl-Z of old Windows programs, and unify line ends."""
    text = text.removeprefix("\ufeff").removesuffix("\x1a")
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


def lines_of(source: Source) -> Iterator[Span]:
    """Yield the span of each line, without its newline."""
    start = 0
    for line in source.text.split("\n"):
        yield Span(source, start, start + len(line))
        start += len(line) + 1
