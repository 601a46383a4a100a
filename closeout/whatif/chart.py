"""A sweep's deepest cases as an SVG chart: a bar for each, divided by what met its loss."""

from collections.abc import Iterator
from heapq import nlargest
from html import escape

from closeout.money import shown
from closeout.whatif.outcomes import UNCOVERED, Outcome, Sweep

_BARS = 20
_WIDTH, _LEFT, _SPAN, _ROW, _EDGE = 1100, 380, 560, 22, 20
_LABEL_CHARACTERS = 52
_COLOURS = {
    "margin": "#d0d5db",
    "defaulter_contribution": "#8c96a3",
    "capped_amount": "#009e73",
    "funded": "#0072b2",
    "unfunded": "#e69f00",
    "own_account": "#cc79a7",
    UNCOVERED: "#b2182b",
}
_OTHER = "#56b4e9"


def chart(sweep: Sweep) -> str:
    depths, title = sweep.depths(), f"The deepest of {sweep.cases:,} cases under {sweep.rulebook.title}"
    parts, x, y = [_text(_EDGE, 32, title, 'font-size="17" font-weight="bold"')], _EDGE, 60
    for resource in depths:
        parts += [_box(x, y - 11, 12, 12, resource), _text(x + 17, y, resource.replace("_", " "))]
        x += 7 * len(resource) + 36
    for business, terms in sweep.rulebook.businesses.items():
        own = (outcome for outcome in sweep.outcomes if outcome.business == business and outcome.loss > 0)
        if deepest := nlargest(_BARS, own, key=lambda o: (o.shortfall, o.beyond_defaulters, o.loss)):
            y += 36
            parts.append(_text(_EDGE, y, f"{terms.name}: loss in {terms.currency}", 'font-weight="bold"'))
            longest = max(outcome.loss for outcome in deepest)
            for outcome in deepest:
                y += _ROW
                parts += _bar(outcome, depths, longest, y)
    y += 16
    for line in sweep.assumptions:
        y += 17
        parts.append(_text(_EDGE, y, line, 'fill="#555"'))
    size = f'width="{_WIDTH}" height="{y + _EDGE}"'
    head = (
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {_WIDTH} {y + _EDGE}" role="img" '
        f'font-family="sans-serif" font-size="12"><title>{escape(title)}</title><rect {size} fill="#fff"/>'
    )
    return "\n".join([head, *parts, "</svg>\n"])


def _bar(outcome: Outcome, depths: list[str], longest: int, y: int) -> Iterator[str]:
    label = f"{' + '.join(outcome.defaulters)}, {outcome.scenario}"
    if len(label) > _LABEL_CHARACTERS:
        label = f"{label[: _LABEL_CHARACTERS - 1]}\u2026"
    yield _text(_LEFT - 8, y, label, 'text-anchor="end"')
    so_far = x = 0
    for resource in depths:
        if (amount := outcome.borne.get(resource, 0)) > 0:
            so_far += amount
            end = max(so_far * _SPAN // longest, x + 1)
            yield _box(_LEFT + x, y - 12, end - x, 16, resource, shown(amount))
            x = end
    yield _text(_LEFT + x + 6, y, shown(outcome.loss))


def _box(x: int, y: int, width: int, height: int, resource: str, amount: str = "") -> str:
    place = f'x="{x}" y="{y}" width="{width}" height="{height}"'
    return f'<rect {place} fill="{_COLOURS.get(resource, _OTHER)}"><title>{resource} {amount}</title></rect>'


def _text(x: int, y: int, text: str, style: str = "") -> str:
    return f'<text x="{x}" y="{y}" {style}>{escape(text)}</text>'
