"""The markups that are trees of elements: HTML, TEI, MathML and Word."""
