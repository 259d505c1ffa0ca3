#!/usr/bin/env python3
"""A player that speaks protocol 1: branch b switches for more than 2 + b times its weight.

    ./gauntlet play --player 'exec:python3 examples/protocol/cautious.py'
"""

import sys
from fractions import Fraction

if hasattr(sys, "set_int_max_str_digits"):
    sys.set_int_max_str_digits(0)  # long games send long numbers

held: dict[int, Fraction] = {}  # the weight that each busy branch runs

for line in sys.stdin:
    message, *fields = line.split()
    if message == "gauntlet":
        print("branches 1/3 2/3", flush=True)
    elif message == "offer":
        weight = Fraction(fields[4])
        takers = [b for b in (0, 1) if b not in held or weight > (2 + b) * held[b]]
        held.update((b, weight) for b in takers)
        print("take" if takers else "pass", *takers, flush=True)
    elif message == "done":
        del held[int(fields[0])]
    elif message == "reset":
        held.clear()
    elif message == "quit":
        break
