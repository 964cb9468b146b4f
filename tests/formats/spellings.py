"""The ways in which editors and operating systems save the same text."""

ENCODINGS = {
    "utf-8": lambda text: text.encode(),
    "marked utf-8": lambda text: text.encode("utf-8-sig"),
    "utf-16le, crlf": lambda text: ("\ufeff" + text).replace("\n", "\r\n").encode("utf-16le"),
    "utf-16be": lambda text: ("\ufeff" + text).encode("utf-16be"),
    "bare utf-16le": lambda text: text.encode("utf-16le"),
    "bare utf-16be": lambda text: text.encode("utf-16be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "windows-1252, crlf": lambda text: text.replace("\n", "\r\n").encode("cp1252") + b"\x1a",
    "cr": lambda text: text.replace("\n", "\r").encode(),
}
