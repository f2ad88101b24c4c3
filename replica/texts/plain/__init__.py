"""Plain text, with whatever Markdown, wiki markup, TeX or proofreaders' marks are in it."""
