"""Numbers as people write them, turned into plain decimals."""

import re
from dataclasses import dataclass
from decimal import Decimal

PLAIN = re.compile(r"-?[0-9]+(?:\.[0-9]+)?")

_TO_FULL_WIDTH = 0xFEE0
_SIGNS = str.maketrans(
    dict.fromkeys("\u2212\u2013\u2012\u2010\u2011", "-")
    | dict.fromkeys("\u00a0\u202f\u2009\u2007", " ")
    | {"\u2019": "'"}
    | {chr(ord(narrow) + _TO_FULL_WIDTH): narrow for narrow in "0123456789+-.,()"}
)
_SYMBOLS = {"£": "GBP", "€": "EUR"}
_CURRENCY = re.compile(r"(?<![A-Za-z])[A-Za-z]{3}(?![A-Za-z])|[£€$¥]")
_SIGNED = re.compile(
    r"(?P<before>[-+(]?) *(?P<body>[0-9.,][0-9.,'_ ]*?)(?:[eE](?P<exponent>[-+]?[0-9]{1,3}))? *(?P<after>[-)]?)"
)
_DIRECTIONS = {("", ""): "", ("+", ""): "", ("-", ""): "-", ("(", ")"): "-", ("", "-"): "-"}
_SHORTENED = re.compile(r"[-+]?[0-9](?:[.,][0-9]{1,5})?E\+(?:1[1-9]|[2-9][0-9])")


def _written_with(mark: str, separators: str) -> re.Pattern[str]:
    grouped = rf"[1-9][0-9]{{0,2}}(?P<s>[{separators}])(?:[0-9]{{3}}(?P=s))*[0-9]{{3}}"
    lakhs = r"|[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3}" if mark == "." else ""
    return re.compile(rf"(?P<whole>[0-9]*|{grouped}{lakhs})(?:[{mark}](?P<fraction>[0-9]*))?")


_CONVENTIONS = {".": _written_with(".", ",'_ "), ",": _written_with(",", ".'_ ")}


@dataclass(frozen=True, slots=True)
class Figure:
    """What a written number can mean."""

    text: str
    readings: dict[str, str]
    """Its plain form under each decimal mark that fits it."""

    @property
    def mark(self) -> str | None:
        """The decimal mark that it proves its writer to use."""
        return next(iter(self.readings)) if len(self.readings) == 1 else None

    def plain(self, mark: str | None) -> str:
        """Its plain form. `mark` is the writer's decimal mark, and matters only where both fit and disagree."""
        meanings = set(self.readings.values())
        if len(meanings) == 1:
            return meanings.pop()
        if mark is None:
            small, large = self.readings.values() if "." in self.text else reversed(self.readings.values())
            padded = re.sub(r"(?<=\.[0-9]{3})", "0", small)
            raise ValueError(
                f"{self.text!r} is ambiguous: its separator could mark thousands or decimals. "
                f"Write {large} for the one, or {padded} for the other"
            )
        return self.readings[mark]


def figure(text: str, *, money: bool) -> Figure:
    """Read a number, with a currency if it is `money`. Raises ValueError with a cause and a remedy."""
    rest, currency = text.translate(_SIGNS), ""
    if len(text) <= 100 and money and any(map(str.isdigit, text)) and (found := _CURRENCY.search(rest)):
        if found[0] in "$¥":
            raise ValueError(f"{text!r} could be in several currencies. Use the currency's code, as in 1250.50 USD")
        currency = " " + _SYMBOLS.get(found[0], found[0].upper())
        rest = f"{rest[: found.start()]} {rest[found.end() :]}"
    parts = _SIGNED.fullmatch(rest.strip()) if len(text) <= 100 else None
    readings = {}
    if parts and (sign := _DIRECTIONS.get((parts["before"], parts["after"]))) is not None:
        for mark, convention in _CONVENTIONS.items():
            match = convention.fullmatch(parts["body"])
            if not match or not (match["whole"] or match["fraction"]) or (parts["exponent"] and match["s"]):
                continue
            digits = re.sub("[^0-9]", "", match["whole"]) or "0"
            if match["fraction"]:
                digits += "." + match["fraction"]
            if parts["exponent"]:
                digits = f"{Decimal(digits + 'e' + parts['exponent']):f}"
            readings[mark] = sign + digits + currency
    if not readings:
        wanted = "an amount. Write it as in 1250.50 or -30000000 USD" if money else "a number. Write it as in -1250.50"
        raise ValueError(f"{text[:100]!r} is not {wanted}")
    return Figure(text, readings)


def typed_mark(text: str, *, money: bool) -> str | None:
    """The decimal mark to assume in a format whose own is the point.

    `1.234` is then a decimal. `1,234` stays in doubt, except as money, which never has three decimals.
    """
    return "." if money or "," not in text else None


def refuse_shortened(text: str) -> None:
    """A spreadsheet saves a long number to CSV as it shows it, to six digits at most."""
    if _SHORTENED.fullmatch(text):
        raise ValueError(
            f"{text!r} looks like a long number that a spreadsheet has rounded. "
            "Format the column to show every digit, and save the file again"
        )
