"""What may follow from what on a page, and which of its figures are wrong."""
