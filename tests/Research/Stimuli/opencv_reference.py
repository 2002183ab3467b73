"""Writes grey pictures and OpenCV's figures for them (opencv.json) into a folder.

    /usr/bin/python3 opencv_reference.py OUT             simulated pictures, for SiftTests
    /usr/bin/python3 opencv_reference.py OUT PHOTO...    shrunk photographs, for `tests/benchmark opencv OUT`

It needs Debian's python3-opencv and python3-scipy.
"""

import base64
import json
import sys
from pathlib import Path

import cv2
import numpy as np
from scipy.spatial.distance import pdist
from scipy.stats import spearmanr

WORDS = 128
LONGEST_SIDE = 256


def simulated(index, count):
    """Overlapping shapes. From one picture to the next, discs give way to boxes and then to lines."""
    random = np.random.default_rng(index)
    picture = np.full((160, 200), 128, np.uint8)
    for _ in range(150):
        x, y, size, grey = (int(value) for value in random.integers([0, 0, 3, 0], [200, 160, 12, 256]))
        kind = 3 * index / count + random.normal(0, 0.3)
        if kind < 1:
            cv2.circle(picture, (x, y), size, grey, -1)
        elif kind < 2:
            cv2.rectangle(picture, (x, y), (x + 3 * size, y + size), grey, -1)
        else:
            cv2.line(picture, (x, y), (x + 4 * size, y + int(random.integers(-30, 30))), grey, 2)
    return picture


def shrunk(path):
    picture = cv2.imread(path, cv2.IMREAD_GRAYSCALE)
    scale = min(1, LONGEST_SIDE / max(picture.shape))
    return cv2.resize(picture, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA)


def distances(described, seed):
    """Hellinger's, between histograms of visual words, for the pairs (0, 1), (0, 2) and so on."""
    cv2.setRNGSeed(seed)
    until = (cv2.TERM_CRITERIA_MAX_ITER, 20, 0)
    _, words, _ = cv2.kmeans(np.vstack(described), WORDS, None, until, 1, cv2.KMEANS_PP_CENTERS)
    ends = np.cumsum([len(each) for each in described])[:-1]
    shares = [np.bincount(each, minlength=WORDS) / len(each) for each in np.split(words.ravel(), ends)]
    return pdist(np.sqrt(shares)) / np.sqrt(2)


def keypoint(point, descriptor):
    # OpenCV's places are a quarter pixel too far right and down, from doubling the picture. Its size is two sigmas.
    return {
        "x": round(point.pt[0] - 0.25, 2),
        "y": round(point.pt[1] - 0.25, 2),
        "sigma": round(point.size / 2, 3),
        "angleDeg": round(point.angle, 1),
        "descriptor": base64.b64encode(descriptor.astype(np.uint8)).decode(),
    }


def main(folder, photos):
    pictures = [shrunk(path) for path in photos] or [simulated(index, 12) for index in range(12)]
    # A sample of the keypoints keeps the committed file small.
    stride = 1 if photos else 20
    folder.mkdir(parents=True, exist_ok=True)
    entries = []
    described = []
    for index, picture in enumerate(pictures):
        name = f"{'photo' if photos else 'simulated'}-{index:02}.png"
        cv2.imwrite(str(folder / name), picture, [cv2.IMWRITE_PNG_COMPRESSION, 9])
        points, descriptors = cv2.SIFT_create().detectAndCompute(picture, None)
        sample = [keypoint(*each) for each in zip(points[::stride], descriptors[::stride])]
        entries.append({"name": name, "count": len(points), "keypoints": sample})
        described.append(descriptors)
    first = distances(described, seed=1)
    figures = {
        "openCv": cv2.__version__,
        "otherSeedRho": round(spearmanr(first, distances(described, seed=2))[0], 3),
        "distances": first.round(4).tolist(),
        "pictures": entries,
    }
    (folder / "opencv.json").write_text(json.dumps(figures).replace('{"x"', '\n{"x"').replace(" \n", "\n") + "\n")


main(Path(sys.argv[1]), sys.argv[2:])
