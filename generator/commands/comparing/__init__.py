"""What `teosgen diff` reports: the entries of two tables that differ, and how far their properties do."""
