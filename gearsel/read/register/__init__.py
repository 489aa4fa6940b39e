"""A plant's register: its headers, its columns and its rows."""
