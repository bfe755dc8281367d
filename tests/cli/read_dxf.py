"""Prints what ezdxf finds in a DXF file: each entity's type, layer, length and ends, as JSON."""
import json
import sys

import ezdxf
from ezdxf import path

drawing = ezdxf.readfile(sys.argv[1])
entities = []
for entity in drawing.modelspace():
    if entity.dxftype() == "SPLINE":
        points = list(entity.construction_tool().approximate(400))
    else:
        points = list(path.make_path(entity, segments=16).flattening(1e-4))
    entities.append({"type": entity.dxftype(), "layer": entity.dxf.layer,
                     "length": sum(a.distance(b) for a, b in zip(points, points[1:], strict=False)),
                     "ends": [points[0].xyz, points[-1].xyz]})
print(json.dumps({"faults": len(drawing.audit().errors), "units": drawing.units,
                  "entities": entities}))
