"""Power charges, a module for each service."""
