"""How much input is read before it is refused. Each is well above a book of 700,000 trades."""

FILE_BYTES = 256 * 2**20
WORKBOOK_BYTES = 1024 * 2**20
"""An XLSX file once unpacked."""
ROWS = 5_000_000
COLUMNS = 1_000
CELLS = 40_000_000
"""In a table; also the keys and values in a YAML or JSON document."""
TITLE_ROWS = 50
"""Rows above a table's header."""
NESTING = 32
ALIASED_VALUES = 1_000_000
"""What a YAML document's aliases add when written out."""
