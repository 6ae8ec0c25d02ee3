"""What a report says, as blocks that are not yet translated or typeset. report/document.py gives their order.

findings is the summary, with all that is not checked; standards lists the standards and rules used; inputs has every
input and partial factor; structures is the chapter of one structure, in which checks works out each check.
They display results, and calculate nothing.
"""
