"""A witness: the figures of one text, verbatim, and the ways in which each can be read."""
