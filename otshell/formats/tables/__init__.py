"""Read and write tableaux, typologies and data, in files and as text."""
