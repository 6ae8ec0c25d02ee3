"""The static system of each section as an IfcStructuralAnalysisModel of a strip 1 m wide."""

import math
from functools import cache

import numpy as np
from ifcopenshell import entity_instance

from grundbau.calc.base.inputs import Point
from grundbau.calc.base.results import StaticSystem, SystemMember
from grundbau.exchange.ifc.properties import Property
from grundbau.exchange.ifc.write.writer import Writer
from grundbau.model.geometry.moving import Motion
from grundbau.model.geometry.plan import Edge

_MOST_RESULTS = 24
_ENVELOPES = ("Least design moment", "Greatest design moment")


class AnalysisModel:
    """Its x axis points out of the pit, or to the right of a tunnel's axis."""

    def __init__(
        self, writer: Writer, context: entity_instance, key: str, name: str, system: StaticSystem, edge: Edge
    ) -> None:
        self._writer, self._new, self._context, self._key, self._system = writer, writer.new, context, key, system
        self._placement = writer.placement(writer.site, Motion(edge.at(edge.length / 2, 0, 0), edge.outward))
        self._vertex, self._joint, self._case = cache(self._new_vertex), cache(self._new_joint), cache(self._new_case)
        self._cases: list[entity_instance] = []
        self._results = [
            writer.rooted(
                "IfcStructuralResultGroup", f"{key}/{title}", title, TheoryType="FIRST_ORDER_THEORY", IsLinear=False
            )
            for title in _ENVELOPES
        ]
        self.entity = writer.rooted(
            "IfcStructuralAnalysisModel",
            key,
            name,
            Description="A strip 1 m wide",
            PredefinedType="IN_PLANE_LOADING_2D",
            OrientationOf2DPlane=writer.identity,
            HasResults=self._results,
            SharedPlacement=self._placement,
        )
        for member in system.members:
            self._add_member(member)
        self.entity.LoadedBy = self._cases or None
        writer.relate("IfcRelDeclares", writer.project, self.entity)
        writer.relate("IfcRelServicesBuildings", self.entity, writer.site)

    def _item(self, entity: str, name: str, topology: entity_instance, *more: entity_instance | str) -> entity_instance:
        shape = self._new(
            "IfcTopologyRepresentation",
            self._context,
            "Reference",
            topology.is_a()[3:].removesuffix("Point"),
            [topology],
        )
        found = self._writer.rooted(
            entity,
            f"{self._key}/{entity}/{name}",
            name,
            ObjectPlacement=self._placement,
            Representation=self._new("IfcProductDefinitionShape", Representations=[shape]),
        )
        for index, value in enumerate(more, 7):  # by position, as the schemas name some differently
            found[index] = value
        self._writer.relate("IfcRelAssignsToGroup", self.entity, found)
        return found

    def _new_vertex(self, point: Point) -> entity_instance:
        return self._new("IfcVertexPoint", self._writer.point((point[0], 0.0, point[1])))

    def _stiffness(self, measure: str, value: float) -> entity_instance:
        return self._new(measure, float(value)) if 0 < value < math.inf else self._new("IfcBoolean", bool(value))

    def _new_joint(self, point: Point) -> entity_instance:
        support = next((s for s in self._system.supports if _rounded(s.point) == point), None)
        if support is None:
            return self._item("IfcStructuralPointConnection", "Node", self._vertex(point))
        x, z, turn = support.stiffness
        moves = (self._stiffness("IfcLinearStiffnessMeasure", value) for value in (x, math.inf, z))
        turns = (self._new("IfcBoolean", bool(value)) for value in (True, turn, True))
        condition = self._new("IfcBoundaryNodeCondition", None, *moves, *turns)
        return self._item("IfcStructuralPointConnection", support.name, self._vertex(point), condition)

    def _new_case(self, name: str) -> entity_instance:
        action = "VARIABLE_Q" if name in self._system.variable_cases else "PERMANENT_G"
        details = {"PredefinedType": "LOAD_CASE", "ActionType": action, "ActionSource": "NOTDEFINED"}
        self._cases.append(self._writer.rooted("IfcStructuralLoadCase", f"{self._key}/case/{name}", name, **details))
        return self._cases[-1]

    def _add_member(self, member: SystemMember) -> None:
        writer, start, end = self._writer, _rounded(member.start), _rounded(member.end)
        length = math.dist(start, end)
        right = (end[1] - start[1]) / length, 0.0, (start[0] - end[0]) / length
        edge = self._new("IfcEdge", self._vertex(start), self._vertex(end))
        axis = writer.direction(*(-c + 0.0 for c in right))
        bar = self._item("IfcStructuralCurveMember", member.name, edge, "RIGID_JOINED_MEMBER", axis)
        stiffness = Property("BendingStiffness_kNm2_m", member.bending_stiffness, "kNm²/m", "EI; the least along it")
        writer.property_set(bar.GlobalId, "Grundbau_Analysis", [stiffness], bar)
        on_it = (_rounded(s.point) for s in self._system.supports)
        held = (p for p in on_it if math.dist(start, p) + math.dist(p, end) < length + 1e-6)
        connections = [self._joint(point) for point in dict.fromkeys([start, *held, end])]
        if member.bedding:
            springs = (
                self._stiffness("IfcModulusOfLinearSubgradeReactionMeasure", k) for k in (math.inf, 0, member.bedding)
            )
            condition = self._new("IfcBoundaryEdgeCondition", "Without tension", *springs)
            connections.append(
                self._item("IfcStructuralCurveConnection", f"Bedding of {member.name}", edge, condition, axis)
            )
        for connection in connections:
            ends = {"RelatingStructuralMember": bar, "RelatedStructuralConnection": connection}
            writer.rooted("IfcRelConnectsStructuralMember", f"{bar.GlobalId}/{connection.GlobalId}", **ends)
        for name, rows in member.loads.items():
            loads = [
                self._new("IfcStructuralLoadLinearForce", None, *(p * c + 0.0 for c in right))
                for p in rows[:, 1].tolist()
            ]
            self._add_activity("IfcStructuralCurveAction", bar, self._case(name), rows[:, 0], loads, "GLOBAL_COORDS")
        rows = member.moments
        kept = np.unique(
            [*np.linspace(0, len(rows) - 1, _MOST_RESULTS).astype(int), rows[:, 1].argmin(), rows[:, 2].argmax()]
        )
        for column, group in enumerate(self._results, 1):
            moments = [self._new("IfcStructuralLoadSingleForce", MomentY=m) for m in rows[kept, column].tolist()]
            self._add_activity("IfcStructuralCurveReaction", bar, group, rows[kept, 0], moments, "LOCAL_COORDS")

    def _add_activity(
        self,
        entity: str,
        bar: entity_instance,
        group: entity_instance,
        at: np.ndarray,
        values: list[entity_instance],
        axes: str,
    ) -> None:
        """IFC wants distinct places, so the second ordinate of a jump lies a micrometre further."""
        places = np.maximum.accumulate(at - 1e-6 * np.arange(len(at))) + 1e-6 * np.arange(len(at))
        load = self._new("IfcStructuralLoadConfiguration", None, values, places.round(7)[:, None].tolist())
        key, details = f"{bar.GlobalId}/{group.Name}", {"GlobalOrLocal": axes, "PredefinedType": "POLYGONAL"}
        activity = self._writer.rooted(entity, key, group.Name, AppliedLoad=load, **details)
        self._writer.rooted(
            "IfcRelConnectsStructuralActivity", key, RelatingElement=bar, RelatedStructuralActivity=activity
        )
        self._writer.relate("IfcRelAssignsToGroup", group, activity)


def _rounded(point: Point) -> Point:
    return round(float(point[0]), 6), round(float(point[1]), 6)
