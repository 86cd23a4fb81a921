"""The characters and names of the notation, in their ASCII and Unicode spellings."""

import re
import unicodedata

DIGITS, SUBSCRIPTS, SUPERSCRIPTS = "0123456789", "₀₁₂₃₄₅₆₇₈₉", "⁰¹²³⁴⁵⁶⁷⁸⁹"
TO_SUBSCRIPT = str.maketrans(DIGITS, SUBSCRIPTS)
TO_SUPERSCRIPT = str.maketrans(DIGITS + "-", SUPERSCRIPTS + "⁻")
TO_DIGITS = str.maketrans(SUBSCRIPTS + SUPERSCRIPTS + "⁻", 2 * DIGITS + "-")

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega"
)
#: Each Greek letter by its name, which is also its LaTeX command. Omicron has none.
GREEK = dict(zip(_GREEK_NAMES.split(), "αβγδεζηθικλμνξπρστυφχψω", strict=True))
GREEK_NAMES = {letter: name for name, letter in GREEK.items()}

_ALL_GREEK = "".join(GREEK_NAMES)
#: A run of Latin letters or one Greek letter, and an index such as `1`, `_1`, `_{1}` or `₁`.
WORD = re.compile(
    rf"(?P<letters>[A-Za-z]+|[{_ALL_GREEK}{_ALL_GREEK.upper()}])"
    rf"(?P<index>_?[0-9]+|_\{{[0-9]+\}}|_?[{SUBSCRIPTS}]+)?"
)

_ALIKE = {
    **dict.fromkeys("−–—‐‑‒", "-"),
    **dict.fromkeys("·⋅∙•×∗\u2062", "*"),
    **dict.fromkeys("÷⁄∕", "/"),
    **dict.fromkeys("\u200b\u2060\u2061\ufeff", " "),
}


def plain(text: str) -> str:
    """The text with one spelling for each sign and letter, and every character in its place."""
    return "".join(map(_plain, text))


def _plain(character: str) -> str:
    # A raised or lowered character means something else than the one it normalizes to.
    if unicodedata.decomposition(character).startswith(("<super>", "<sub>")):
        return character
    normal = unicodedata.normalize("NFKC", character)
    return _ALIKE.get(normal, normal) if len(normal) == 1 else character


def spelled(letters: str, index: str | None = None) -> str:
    """The one spelling of a name: `Beta` with `_1` is `β₁`."""
    lower = letters.lower()
    stem = GREEK.get(lower, lower if lower in GREEK_NAMES else letters)
    return stem + (index or "").strip("_{}").translate(TO_SUBSCRIPT)


def excerpt(text: str, position: int = 0) -> str:
    """A quotation for a message: short, printable, and showing the character at this position."""
    start = max(0, position - 40)
    part = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text[start : start + 60])
    return f"`{'…' if start else ''}{part}{'…' if len(text) > start + 60 else ''}`"
