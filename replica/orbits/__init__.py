"""The modern search that drives the authors' methods, and the judging of what they find."""
