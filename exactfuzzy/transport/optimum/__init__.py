"""The exact optimum of a crisp table, by the network simplex method.

`network` is the way in. A large table is solved on a `shortlist` of routes, and one whose data are
linear in a level by the `parametric` method.
"""
