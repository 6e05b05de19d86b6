"""The data that every layer shares: fields, problems, instances, results and errors."""
