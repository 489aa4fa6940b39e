"""Is this oil fit, and what would a change need?"""
