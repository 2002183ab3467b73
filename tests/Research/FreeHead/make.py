"""Writes the files beside it: a made-up head that turns up to 40° over a slanted table, while its eyes hold known points.

SciPy composes the rotations, and each angle is measured from its vector as the coils would. Nothing is solved for.
"""
import json
from pathlib import Path

import numpy as np
from scipy.spatial.transform import Rotation

HERE = Path(__file__).parent
SKEW = np.radians(48.3 / 60)
IN_HEAD = {"left": np.array([85, 32, -120]), "right": np.array([85, -31, -120])}
COIL_OFFSET = {"left": np.array([2.5, -1.2]), "right": np.array([-3.1, 0.7])}
TABLE = Rotation.from_euler("yz", [-20, 5], degrees=True)
CENTRE, RIGHT, UP = np.array([450, 10, -30]), TABLE.apply([0, -1, 0]), TABLE.apply([1, 0, 0])
HEADER = "time_ms,head_x_mm,head_y_mm,head_z_mm,head_h_deg,head_v_deg,head_t_deg,left_h_deg,left_v_deg,right_h_deg,right_v_deg"


def projected(vector):
    return np.degrees(np.arctan2([vector[1], vector[2]], vector[0]))


def row(time, marker, turn, sights):
    small = turn.apply([np.sin(SKEW), -np.cos(SKEW), 0])
    numbers = [*marker, *projected(turn.apply([1, 0, 0])), np.degrees(np.arctan2(small[2], -small[1]))]
    cells = [f"{time:g}"] + [f"{number:.5f}" for number in numbers]
    for eye in IN_HEAD:
        cells += [f"{angle:.5f}" for angle in projected(sights[eye]) + COIL_OFFSET[eye]] if eye in sights else ["", ""]
    return ",".join(cells)


def write(name, header, lines):
    (HERE / name).write_text("\n".join([header, *lines]) + "\n")


rest_marker, rest_turn = np.array([-90, 4, 470]), Rotation.from_euler("ZYX", [4, 7, -3], degrees=True)
write("mirror.csv", HEADER, [row(time, rest_marker, rest_turn, {eye: [1, 0, 0]}) for time, eye in enumerate(IN_HEAD)])
setup = {f"{eye}CentreMm": (rest_marker + rest_turn.apply(place)).round(5).tolist() for eye, place in IN_HEAD.items()}
setup.update(surfaceCentreMm=CENTRE.tolist(), surfaceRight=RIGHT.round(8).tolist(), surfaceUp=UP.round(8).tolist())
(HERE / "free-head.json").write_text(json.dumps({"reference": "mirror.csv", **setup, "coilSkewDeg": 0.805}) + "\n")

lines = []
for index in range(150):
    phase = 2 * np.pi * index / 150
    x, y = [(-180, 60), (20, -90), (200, 110)][index // 50]
    marker = rest_marker + 25 * np.sin(phase + np.array([0, 2, 4]))
    turn = Rotation.from_euler("ZYX", 40 * np.sin(np.array([1, 2, 3]) * phase + [0, 1, 2]), degrees=True)
    sights = {eye: CENTRE + x * RIGHT + y * UP - marker - turn.apply(place) for eye, place in IN_HEAD.items()}
    lines.append(f"{row(10 * index, marker, turn, sights)},{x},{y}")
write("free-head.csv", HEADER + ",true_x,true_y", lines)
