"""What is known of the gearbox?"""
