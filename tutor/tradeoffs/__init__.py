"""Two or more criteria: the plans that no other beats, and ways to choose among them."""
