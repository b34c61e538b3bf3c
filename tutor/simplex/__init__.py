"""The transportation simplex, step by step, in exact arithmetic and on the standard library alone.

A good order to read it in: `numbers`, `tableau`, `tree`, `starts`, `potentials`, `pivots`, `run`.
"""
