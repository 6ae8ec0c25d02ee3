"""What all calculations share. Start at ``results.Check``, which is what every verification returns.

inputs declares each input once, with its unit and range; errors holds the two ways of refusing a design.
results is the data that a design returns, and rules the table of methods that it names as its basis.
sizing chooses the smallest size that passes. diagram is the piecewise linear function behind every pressure.
texts marks what people read; quantities names types of numbers; progress lets a caller end a long calculation.

Unless a name or a docstring says otherwise, calc works in m, kN and kPa, with angles in degrees. A depth runs
downwards from the datum of its section; a level is an elevation and runs upwards.
"""
