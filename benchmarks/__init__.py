"""Speed and accuracy measurements. `make bench` runs those of the stream."""
