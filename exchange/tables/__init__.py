"""Tables in and out, as CSV or XLSX. Start at tables.read_table().

tables finds the header and the units, and writes CSV; numbers reads a cell with either decimal sign. ground turns rows
into boreholes and surveys, load_tests into load tests on piles, and monitoring into readings, beside the predictions
that it writes. Values are converted from the header's unit to m, mm and kN. Headers are keys, and are not translated.
"""
