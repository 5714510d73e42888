"""The built-in plants. They register through the `shiftlab.plants` entry-point group."""
