"""The peak memory of `play` as delta shrinks."""

import json

from measure import GAUNTLET, print_table, run

if __name__ == "__main__":
    table: list[list[object]] = [["Delta", "Intervals", "Peak MB"]]
    for delta in ("1e-2", "1e-4", "1e-6", "1e-7"):
        game = run(GAUNTLET, "play", "--json", "--player", "rounding", "--delta", delta)
        table.append([delta, f"{json.loads(game.output)['intervals']:,}", f"{game.megabytes:.1f}"])
    print_table(table)
