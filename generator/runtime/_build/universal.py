"""Joins libraries for several kinds of Mac into one file, as `lipo` does where Apple's tools are installed."""

import struct
from collections.abc import Sequence

_MAGIC, _PAGE_BITS = 0xCAFEBABE, 14


def joined(libraries: Sequence[bytes]) -> bytes:
    """Return the universal file: a list of the libraries, and then each from the start of a page."""
    page = 1 << _PAGE_BITS
    header, body = struct.pack(">2I", _MAGIC, len(libraries)), b""
    for library in libraries:
        body += bytes(-len(body) % page)
        processor = struct.unpack_from("<2I", library, 4)  # its type and subtype
        header += struct.pack(">5I", *processor, page + len(body), len(library), _PAGE_BITS)
        body += library
    return header.ljust(page, b"\0") + body
