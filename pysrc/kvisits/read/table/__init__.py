"""Read tables from a spreadsheet, CSV or Markdown."""
