"""Read and write nets, with one module for each format."""
