"""Comparing regulations with today's, through the yield model that the build installs in the warehouse."""
