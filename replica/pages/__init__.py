"""From a text as it stands to its figures, and from those to a ledger and its witness."""
