"""Bytes to XML documents. A format is one module here and one row in `formats.FORMATS`."""
