"""The forces of one section in one stage. Start at ``section_design.SectionAnalysis.with_construction``.

Actions     loads keeps them apart, combinations weighs them, and loaded gathers both for a section.
As a beam   beam solves it for one depth of the foot, and statics combines the solutions. embedment finds the depth at
            which earth_support holds, and reduced_passive the shorter beam of the EAU.
On springs  subgrade replaces the beam in the design; staged follows the deflections through all stages.
Results     section_design steps the passive wall friction down until the vertical forces of foot_checks balance.
            stage_forces prepares the checks of the cross-section, labels names the combinations, collapse reports a
            stage without equilibrium, and estimate is a quick measure for grouping sections.

Arrays have a row for each combination or action. Pressures, deflections and span moments are positive towards the pit.
The support forces A and the soil reaction B push away from it, and Blum's force C at the foot towards it. The
embedment t runs from the floor to the theoretical foot; the toe lies a surcharge Δt lower. Units are kN and m, per
metre of wall.
"""
