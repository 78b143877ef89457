"""Transmission and ancillary service charges, a module for each service."""
