"""Which oil?"""
