"""LaTeX, whether it is a whole file or lies in scraps within another text."""
