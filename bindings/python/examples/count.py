"""Prints the butterflies in a file of `left right time` rows. Usage: count.py FILE"""

import sys
from pathlib import Path

import sgrapp

with Path(sys.argv[1]).open() as rows, sgrapp.Counter() as counter:
    for number, row in enumerate(rows, 1):
        if row.isspace():
            continue
        try:
            left, right, time = map(int, row.split())
            counter.push_edge(left, right, time)
        except ValueError as error:
            sys.exit(f"{rows.name}:{number}: expected three integers: {error}")
    total = counter.query()
print(round(total.value) if total.exact is None else total.exact)
