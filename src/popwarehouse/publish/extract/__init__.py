"""One area's workbook, made from a release and from nothing else."""
