<?xml version="1.0" encoding="UTF-8"?>
<package format="1" xmlns="https://wiki.freecad.org/Package_Metadata">
  <name>Grundbau</name>
  <description>Excavation design to Eurocode 7, DIN 1054 and the EAB, from the model to a checkable report.</description>
  <version>0.1.0</version>
  <date>2026-12-21</date>
  <license file="LICENSE">LGPL-2.1-or-later</license>
  <icon>icons/Grundbau_Workbench.svg</icon>
  <content>
    <workbench>
      <classname>GrundbauWorkbench</classname>
      <subdirectory>./</subdirectory>
      <freecadmin>0.20</freecadmin>
      <depend type="python">numpy</depend>
      <depend type="python">scipy</depend>
      <depend type="python">matplotlib</depend>
      <depend type="python">shapely</depend>
      <depend type="python" optional="true">ifcopenshell</depend>
      <depend type="python" optional="true">scikit-fem</depend>
      <depend type="python" optional="true">openpyxl</depend>
      <tag>geotechnics</tag>
      <tag>excavation</tag>
    </workbench>
  </content>
</package>
