"""Runs a user's code so that all that it reads and calls is followed, for `ratio` and `prove`.

`rewrite` makes the code put each call, attribute and loop to the `watch` first, which lets through
only what `known` lists. docs/architecture.md has the whole picture.
"""
