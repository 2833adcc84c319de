"""What the ways to a set of rows cost, in about nanoseconds for each row.

They are the measured times of the NumPy passes that each operation makes, on a shard of a million
rows. They only choose between two ways to the same answer.
"""

CALL = 1000.0
"""A call into NumPy, before it touches a row."""
LISTED = 2.0
"""A row from one posting list."""
MERGED = 3.5
"""A row from one of several posting lists, which then come in no order."""
SORTED = 6.0
"""Putting a row in order, and dropping it if it repeats."""
COMPARED = 0.2
"""Comparing one code in a pass over a whole column, and packing the result into a bit."""
COMBINED = 0.015
"""A row of a set of bits that is at hand, in combining it with another."""
UNPACKED = 0.1
"""A row of a set of bits, in making a mask of it or in looking for its members."""
PICKED = 10.0
"""Listing a member of a sparse set of bits."""
SCANNED = 0.9
"""The same, and then listing the rows that match."""
CLEARED = 1 / 40
"""A row of a new mask."""
MARKED = 1.8
"""Setting one row of a mask."""
READ = 1.8
"""One row's place in a mask, or its code."""
LOOKED_UP = 2.5
"""A row's code, and then that code's place in a table. No dearer test is worth a shortcut."""
NARROWED = 1.3
"""Dropping a row that has failed one part of a conjunction, before the next part."""
FOLLOWED = 2.5
"""A row's parent, root or end."""
OPENED = 12.0
"""Finding where the rows on an axis of one row begin, and how many they are."""
STEPPED = 6.0
"""A row that an axis reaches, before it is tested."""
TABLED = 8.0
"""A child that is entered in a table by its parent."""
KEPT = 1.0
"""A byte that outlasts the query, so that the system has to supply new memory."""
INVESTED = 0.35
"""The part of the cost of an index that stays, which is charged to the query that makes it."""
COUNTED = 5.0
"""A listed hit: its share of the sorting, and finding its document."""
SEARCHED, RANKED = 30.0, 6.0
"""Counting the matches before a row: by a binary search in their list, or from their `Ranks`."""
COMPUTED = 40.0
"""An expression on one distinct value, which mostly takes a call of Python."""
HEAVY = 12.0
"""A test above this is worth putting a hint before."""
