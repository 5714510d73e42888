"""Read the files that users bring, and write the ones that they take away."""
