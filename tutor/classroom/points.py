"""Points, to two decimals."""

from ..simplex.numbers import Number, ratio


def _hundredths(points: Number) -> int:
    return (200 * points.numerator + points.denominator) // (2 * points.denominator)


def rounded(points: Number) -> Number:
    """Points to two decimals, with halves going up."""
    return ratio(_hundredths(points), 100)


def figure(points: Number) -> str:
    """Points as a gradebook takes them."""
    return f"{_hundredths(points) / 100:.2f}".rstrip("0").rstrip(".")
