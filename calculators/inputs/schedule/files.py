"""Reading CSV and tab-separated text, in the encodings that spreadsheets save them in.

Other files that people take for a schedule are refused by name, so that the sender knows what to do.
"""

import codecs
import csv
import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from ...quantities.text import single_line
from .grid import Row, Sheet, check_extent, refusal
from .headings import HEADING_SEARCH_ROWS, known_headings

_MARKS = {
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_WESTERN = "cp1252"
_OTHER_CODE_PAGES = [*(f"cp125{digit}" for digit in "01345678"), "cp874", "cp932", "gbk", "cp949", "cp950"]
# Western text has accents here and there, not whole words of them. It does put ´, ° and ½ inside words, and ³ after a
# unit, but not the signs that Polish or Japanese letters turn into.
_NOT_WESTERN = re.compile(r"[À-ÿ]{4}|[¡-¿À-ÿ]{5}|ƒ.ƒ|(?<![^A-Za-z]m|cm|dm|ft)(?<=[A-Za-z])[¹³¿][a-zà-ÿ]|\ufffd")
_BINARY = re.compile(r"[\x00-\x08\x0e-\x19]")
_DELIMITERS = "\t;,|"

_BY_START = {
    rb"\xd0\xcf\x11\xe0": "an Excel 97-2003 workbook (.xls), or a workbook with a password",
    rb"%PDF-": "a PDF",
    rb"\x89PNG|\xff\xd8\xff": "a picture",
    rb"(?:\xef\xbb\xbf)?\s*<(?i:\?xml|!doctype|html|table)": "XML or a web page",
}
_BY_PART = {
    "content.xml": "an OpenDocument file, such as .ods",
    "xl/workbook.bin": "an Excel binary workbook (.xlsb)",
    "Index/Document.iwa": "an Apple Numbers file",
    "word/document.xml": "a Word document",
}
# Files of tables that are no schedule, by a line that gives each away.
_BY_LINE = {
    re.compile(r"^[ \t]*\[(?:JUNCTIONS|PIPES)\]|<EPANET2>", re.IGNORECASE | re.MULTILINE): (
        "The file is an EPANET network, which Headloss writes but does not read. If it wrote this one, open the link "
        "near its top. If not, copy its pipes into a table with the columns From, To, Length, Diameter and C."
    ),
    re.compile(r'^"?Made by"?[,;\t]"?Headloss [0-9].*\n"?Link\b', re.MULTILINE): (
        "The file is a CSV that Headloss exported, which is only a report. Open the link in its row named Link. "
        "For a file that opens again, export to Excel."
    ),
}
_STRICT_NAMESPACE = b"purl.oclc.org/ooxml/spreadsheetml"


def _decoded(body: bytes) -> tuple[str, str]:
    """Decodes a text file. It also gives the code page, if nothing in the file says what that is."""
    for mark, encoding in _MARKS.items():
        if body.startswith(mark):
            return body.decode(encoding), ""
    if body.count(0) > len(body) / 4:
        return body.decode("utf-16-le" if body[1::2].count(0) > body[::2].count(0) else "utf-16-be"), ""
    unicode = body.decode(errors="replace")
    faults = unicode.count("\ufffd")
    # Text in a code page is all faults as UTF-8. A stray byte is one among many good letters.
    if not faults or len(re.findall(r"[^\0-\x7f]", unicode)) > 4 * faults:
        return unicode, ""
    western = body.decode(_WESTERN, "replace")
    if _NOT_WESTERN.search(western):
        from charset_normalizer import from_bytes

        if likeliest := from_bytes(body, cp_isolation=_OTHER_CODE_PAGES).best():
            return str(likeliest), likeliest.encoding
    return body.decode(_WESTERN), _WESTERN


def every_row(text: str, delimiter: str) -> Iterator[Row]:
    """Gives each row of the text, with all its cells, blank or not."""
    number = 0
    try:
        reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True, strict=True)
        for number, cells in enumerate(reader, 1):
            yield Row(number, [single_line(cell) for cell in cells])
    except csv.Error:
        raise refusal(f"Row {number + 1} has a quotation mark that is not closed, or text after one that is.") from None


def _rows(text: str, delimiter: str) -> Iterator[Row]:
    """Gives the rows that are not empty, without the blank cells at their ends."""
    for row in every_row(text, delimiter):
        if filled := row.own_columns:
            check_extent(0, filled[-1] + 1)
            yield Row(row.number, row.cells[: filled[-1] + 1])


def _headings_found(text: str, delimiter: str) -> int:
    most = 0
    with suppress(ValueError):
        for row in islice(_rows(text, delimiter), HEADING_SEARCH_ROWS):
            most = max(most, known_headings(row))
    return most


def read_text(body: bytes) -> Sheet:
    """Reads a text file as one sheet. Its delimiter is the one under which most headings are recognised."""
    try:
        text, code_page = _decoded(body)
    except UnicodeDecodeError:
        text = "\0"
        code_page = ""
    for line, cause in _BY_LINE.items():
        if line.search(text):
            raise refusal(cause)
    if _BINARY.search(text):
        raise refusal("The file is not CSV, tab-separated text or an .xlsx workbook. Save it as one of those.")
    text = text.rstrip("\x1a")
    delimiter = max(_DELIMITERS, key=lambda candidate: _headings_found(text[:65536], candidate))
    rows = []
    for row in _rows(text, delimiter):
        rows.append(row)
        check_extent(len(rows), 0)
    return Sheet(rows, delimiter=delimiter, code_page=code_page)


def _format_of(body: bytes) -> str | None:
    if not body.startswith(b"PK"):
        return next((name for start, name in _BY_START.items() if re.match(start, body)), None)
    with suppress(Exception), zipfile.ZipFile(io.BytesIO(body)) as archive:  # the reader reports damage
        for part in archive.infolist():
            if part.filename in _BY_PART:
                return _BY_PART[part.filename]
            if part.filename == "xl/workbook.xml" and part.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                with archive.open(part) as stream:
                    return "a Strict Open XML workbook" if _STRICT_NAMESPACE in stream.read(4096) else None
    return None


def refuse_other_formats(body: bytes) -> None:
    if name := _format_of(body):
        raise refusal(f"The file is {name}. Save it as an ordinary .xlsx workbook or as CSV, or paste its rows.")
