"""What must any oil do here? The one set of rules behind selection, verdict and plant."""
