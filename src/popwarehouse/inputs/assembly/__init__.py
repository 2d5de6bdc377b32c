"""Step 7: which files a folder holds, and what they add up to."""
