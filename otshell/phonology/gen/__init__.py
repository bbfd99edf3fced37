"""The GEN of `segments` takes the steps, and builds the layers, that constraints speak of."""
