"""Reading and guarding the files that users supply."""
