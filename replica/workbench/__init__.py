"""The page that `replica serve` opens. The browser holds the work, and the server nothing."""
