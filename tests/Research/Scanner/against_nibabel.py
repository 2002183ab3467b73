"""Checks `realign` against nibabel and SciPy, which share no code with it. See docs/scanner.md.

usage: against_nibabel.py PROGRAM
       against_nibabel.py --fixture    (writes planted.nii.gz again, for RealignTests)
"""

import io
import subprocess
import sys
import tempfile
from pathlib import Path

import nibabel as nib
import numpy as np
from scipy import ndimage
from scipy.spatial.transform import Rotation

SAMPLES = Path(nib.__file__).parent / "tests" / "data"
MOVES = 8


def realign(path, *options):
    done = subprocess.run([sys.argv[1], "realign", path, *options], capture_output=True, text=True)
    if done.returncode != 0:
        return None, done.stderr
    return np.genfromtxt(io.StringIO(done.stdout), delimiter=",", skip_header=1, ndmin=2)[:, 1:], done.stderr


def middle(shape, affine):
    return nib.affines.apply_affine(affine, (np.array(shape[:3]) - 1) / 2)


def moved(volume, affine, motion, order=3, mode="constant"):
    """The head turns about the middle of the grid, about x, then y, then z, and then shifts."""
    centre = middle(volume.shape, affine)
    turn = Rotation.from_euler("xyz", motion[3:], degrees=True).as_matrix()
    world = nib.affines.from_matvec(turn, centre + motion[:3] - turn @ centre)
    back = np.linalg.inv(affine) @ np.linalg.inv(world) @ affine
    return ndimage.affine_transform(volume, back, order=order, mode=mode)


def check_motion(folder, name, noise=0.0, **how):
    image = nib.load(SAMPLES / name)
    head = image.get_fdata().reshape(*image.shape[:3], -1)[..., 0]
    random = np.random.default_rng(1)
    planted = np.vstack([np.zeros(6), [3, -3, 3, -3, 3, -3], random.uniform(-3, 3, (MOVES - 1, 6))])
    scan = np.stack([head] + [moved(head, image.affine, motion, **how) for motion in planted[1:]], axis=-1)
    scan += random.normal(0, noise * head[head > 0].mean(), scan.shape)
    nib.save(nib.Nifti1Image(scan.astype(np.float32), image.affine), folder / "moved.nii")
    found, _ = realign(folder / "moved.nii", "--out", folder / "still.nii.gz")
    error = np.abs(found - planted)
    still = nib.load(folder / "still.nii.gz").get_fdata()[4:-4, 4:-4, 4:-4]
    likeness = np.corrcoef(still.reshape(-1, MOVES + 1).T)[0].min()
    print(f"{name} noise {noise} {how}: {error[:, :3].max():.3f} mm, {error[:, 3:].max():.3f} deg; r {likeness:.3f}")
    return error.max() < 0.1


def check_reading(folder, path):
    """The first volume is written as it was read, so nibabel must find the same values and geometry in both files."""
    found, said = realign(path, "--out", folder / "copy.nii")
    if found is None:
        print(said.strip())
        return not isinstance(nib.load(path), nib.Nifti1Pair)
    original, copy = nib.load(path), nib.load(folder / "copy.nii")
    first = [image.get_fdata().reshape(*image.shape[:3], -1)[..., 0] for image in (original, copy)]
    same = original.shape == copy.shape and np.array_equal(original.affine, copy.affine)
    same = same and np.allclose(*first, rtol=1e-6, equal_nan=True)
    print(f"{path.name}: same {same}; mean {np.nanmean(first[0]):.4f}; centre {middle(original.shape, original.affine).round(3)}")
    return same


def write_fixture():
    """A made-up head in an awkward file: big-endian NIfTI-2, scaled, with an extension and a flipped, oblique qform."""
    shape = (24, 26, 16)
    radius = np.linalg.norm([(axis - (n - 1) / 2) / (0.4 * n) for axis, n in zip(np.indices(shape), shape)], axis=0)
    texture = ndimage.gaussian_filter(np.random.default_rng(1).normal(size=shape), 1.2)
    head = (1000 + 3000 * texture) / (1 + np.exp((radius - 1) / 0.08))
    tilt = Rotation.from_euler("xyz", [20, -10, 35], degrees=True).as_matrix()
    affine = nib.affines.from_matvec(tilt @ np.diag([-4, 4, 5]), [70, -90, 10])
    planted = np.array([[1, -2, 3, 0, 0, 0], [0, 0, 0, 3, -3, 3], [-2.5, 1.5, 0.5, -1, 2, -3]])
    scan = np.stack([head] + [moved(head, affine, motion, mode="nearest") for motion in planted], axis=-1)
    image = nib.Nifti2Image(scan, None, nib.Nifti2Header(endianness=">"))
    image.set_data_dtype(">i2")
    image.set_qform(affine, code=1)
    image.header.extensions.append(nib.nifti1.Nifti1Extension("comment", b"Written by against_nibabel.py"))
    nib.save(image, Path(__file__).parent / "planted.nii.gz")


def check_all(folder):
    passed = [check_reading(folder, path) for path in sorted(SAMPLES.glob("*.nii*"))]
    passed.append(check_reading(folder, Path(__file__).parent / "planted.nii.gz"))
    for sample in ["example4d.nii.gz", "anatomical.nii"]:
        for case in [{}, {"order": 1, "mode": "nearest"}, {"noise": 0.02}]:
            passed.append(check_motion(folder, sample, **case))
    return all(passed)


if sys.argv[1] == "--fixture":
    write_fixture()
else:
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(0 if check_all(Path(scratch)) else 1)
