"""The kinds of problem beyond the classic one, each a reduction to the one simplex; and `solve`, which takes any kind."""
