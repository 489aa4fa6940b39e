"""What is known of an oil?"""
