"""The stated limits. Input past one is refused with `LimitError` before any real work."""

#: Transmit antennas, that is [E:F].
MAX_NT = 24
#: [E:Q], and the degree of any field or polynomial written in the notation.
MAX_DEGREE = 48
