"""The parts of a table of observations as it was printed: its headings, clock, dates and arcs."""
