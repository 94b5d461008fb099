"""What each kind of step brings to the reader. Every file here is loaded."""
