"""Position Matching: pair deadlines with positions so that their sums reach the targets."""
