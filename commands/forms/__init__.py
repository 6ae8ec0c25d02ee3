"""Forms and tables that derive from the declared inputs. Start at ``Form`` in form.py.

form lays out the inputs of one kind of part, and editors has the widget for each kind of input. grid is the table that
takes a paste from a spreadsheet; parts_table fills it with the parts of a document, and writes its edits back. text
turns a value into what a field or a cell shows, and reads it again.

Values and errors go by the keys of the project file. Numbers are in the unit that their input declares.
"""
