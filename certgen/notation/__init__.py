"""The notation that papers use for fields and their elements: reading it, and printing it."""
