"""From a shown text to its computations, blocks, rows, columns and figures."""
