"""From a file in any markup to the text that a reader sees, with the place of each character."""
