"""Copying the warehouse's tables to where their readers are."""
