"""A first basis: the least-cost method, on costs from which each line's own level has been taken."""

import numpy as np

from .arcs import Array


def first_flows(costs: Array, supply: list[int], demand: list[int]) -> dict[int, int]:
    """The amount on each basic arc. `costs` is infinite on closed arcs; no row and column may run out together."""
    layers, m, n = costs.shape
    left = [*supply, *demand]
    table = np.minimum(costs.min(axis=0), 4).astype(np.float32)
    # Equal costs would send every row to the same column. A faint pattern spreads them out.
    pattern = np.arange(m + n) * 0.6180339887 % 1 * 2.0**-20
    jitter = np.lib.stride_tricks.sliding_window_view(pattern.astype(np.float32), n)[:m]
    rows, columns, cells = np.arange(m), np.arange(n), {}
    for axis in (1, 0) if m >= n else (0, 1):
        table -= table.min(axis=axis, keepdims=True)
    table += jitter
    while table.size:
        few = cheapest(table, 2 * sum(table.shape))
        i, j = np.divmod(few[np.argsort(table.take(few))], len(columns))
        for row, column in zip(rows[i].tolist(), (columns[j] + m).tolist(), strict=True):
            if left[row] and left[column]:
                cells[row * n + column - m] = amount = min(left[row], left[column])
                left[row] -= amount
                left[column] -= amount
        unfilled = np.array([x > 0 for x in left])
        table = table[unfilled[rows]][:, unfilled[columns + m]]
        rows, columns = rows[unfilled[rows]], columns[unfilled[columns + m]]
    places = np.array(list(cells))
    arcs = places + m * n * costs.reshape(layers, -1)[:, places].argmin(axis=0)
    return dict(zip(arcs.tolist(), cells.values(), strict=True))


def threshold(values: Array, count: int) -> float:
    """A value that about `count` of the values do not exceed, judged from a sample."""
    stride = max(1, count // 100)
    while np.gcd(stride, values.shape[-1]) > 1:  # or the sample would miss whole columns
        stride += 1
    sample = values.ravel()[::stride]
    rank = min(count // stride, len(sample) - 1)
    return float(np.partition(sample, rank)[rank])


def cheapest(values: Array, count: int) -> Array:
    """The places of about `count` of the smallest values."""
    limit = threshold(values, count)
    found = np.flatnonzero(values <= limit)
    if len(found) > 2 * count:  # so many tie that an even spread of them must do
        below = values.take(found) < limit
        tied = found[~below]
        found = np.concatenate([found[below], tied[(np.arange(count) * 0.6180339887 % 1 * len(tied)).astype(int)]])
    return found
