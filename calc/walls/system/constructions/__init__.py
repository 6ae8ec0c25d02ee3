"""What the kinds of wall differ in: their sections, and how those are verified."""
