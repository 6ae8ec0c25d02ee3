"""Paper. Start at blocks.Document, which html.html_of() and pdf.pdf_of() both set.

text translates each text and finds its subscripts; fonts measures and wraps it. A sheet holds lines and lettering.
For PDF, strips sets each block on sheets and pages breaks them into A4. For HTML, markup and svg write the elements.
Lengths are in points (1/72 inch) from the top left, y downwards; angles are in degrees, counter-clockwise.
"""
