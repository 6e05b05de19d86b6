"""Write instances and results: text, links, JSON, CSV, CNF and pictures."""
