"""From certificates to a paper: tables, citations, and the files for a submission."""
