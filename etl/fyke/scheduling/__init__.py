"""Drawing a creel clerk's schedule."""
