"""What should many gearboxes stock, and when is each change due?"""
