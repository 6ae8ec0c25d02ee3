"""What is read off a design.

quantities has the materials with their cost and CO2; figures has the solids of slip surfaces, clashes and diagrams;
preview has what the section view shows; pinning turns automatic sections into the user's own.
"""
