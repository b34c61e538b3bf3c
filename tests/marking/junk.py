"""What people type by accident. None of it is the answer to anything."""

import numpy as np

JUNK = [
    *(
        "",
        " ",
        "what?",
        "1/0",
        "1,234",
        "1e999",
        "9" * 5000,
        "--3",
        "M M",
        "(",
        "½ of it",
        "<b>$x$</b>",
        "\x00",
        "a\nb",
    ),
    *(None, ..., float("nan"), 3 + 4j, 10**5000, b"12", object(), print, {9, 8}, range(900, 903), np.array(1.25)),
    *([], [[]], [None], ["x", "y"], [[987, 2], [3]], [[[["x"]]]], (987, 987), (-1, -1), [987, [2], "x"], [{}, {}]),
    *({}, {"x": 1}, {(987, 1): 1}, {"plan": 987}, {1: [2]}, np.full((2, 2), 987.5), np.array(["x", "y"]), np.array([])),
]
