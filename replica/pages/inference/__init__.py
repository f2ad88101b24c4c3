"""How the figures of a page were made from each other, found from the figures themselves."""
