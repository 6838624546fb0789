"""Simulated instruments for the benchmark. Each takes a scene on 0..1 and a random generator.

Usage: instruments.py FOLDER PICTURE... Writes INSTRUMENT-N_noisy.tif, _clean.tif and _blurred.tif for
picture N, and prints the instruments' names. The blur is the best Gaussian, chosen with the clean image.
"""
import io
import sys
from pathlib import Path
from typing import NamedTuple

import numpy as np
import tifffile
from PIL import Image
from scipy import ndimage, signal
from skimage.transform import iradon, radon


class Case(NamedTuple):
    noisy: np.ndarray
    clean: np.ndarray  # the mean of infinitely many exposures
    axes: str = "YX"


def scene_of(picture, side=256):
    """The middle of a clean picture, on 0..1, lightly blurred to rid it of its own noise."""
    scene = ndimage.gaussian_filter(np.asarray(picture, "f8"), 0.7)
    top, left = (np.array(scene.shape) - side) // 2
    scene = scene[top:top + side, left:left + side]
    scene = np.maximum(scene - np.percentile(scene, 1), 0)
    return scene / np.percentile(scene, 99.5)


def expose(photons, random, axes="YX"):
    """A camera: 2 counts a photon, a baseline of 100, read noise of 3 counts."""
    photons = np.maximum(photons, 0)
    noisy = 2 * random.poisson(photons) + random.normal(100, 3, photons.shape)
    return Case(noisy, 2 * photons + 100, axes=axes)


def then(case, step):
    return Case(step(case.noisy), step(case.clean), axes=case.axes)


def camera(scene, random):
    return expose(30 * scene + 2, random)


def counting(scene, random):
    photons = 0.6 * scene + 0.01
    return Case(random.poisson(photons), photons)


def emccd(scene, random):
    photons = 2 * scene + 0.04
    amplified = random.gamma(np.maximum(random.poisson(photons), 1e-9), 60)
    return Case(np.rint(amplified + random.normal(500, 12, scene.shape)), 60 * photons + 500)


def photomultiplier(scene, random):
    """Pulses of uneven height, with a tail along the scan line."""
    photons = 4 * scene + 0.1
    pulses = Case(random.gamma(np.maximum(3 * random.poisson(photons), 1e-9), 100), 300 * photons)
    noisy, clean, *_ = then(pulses, lambda x: signal.lfilter([0.6], [1, -0.4], x, axis=1))
    return Case(noisy + random.normal(0, 15, scene.shape), clean)


def speckle(scene, random):
    clean = 100 * scene + 5
    return Case(clean * random.gamma(8, 1 / 8, scene.shape), clean)


def shifted(scene, random):
    return then(camera(scene, random), lambda x: ndimage.shift(x, (0.5, 0.5), order=1, mode="mirror"))


def registered(scene, random):
    """The same at high light, where the picture hides the noise's correlation."""
    return then(expose(600 * scene + 40, random), lambda x: ndimage.shift(x, (0.5, 0.5), order=1, mode="mirror"))


def rotated(scene, random):
    return then(camera(scene, random), lambda x: ndimage.rotate(x, 3, order=1, reshape=False, mode="mirror"))


def enlarged(scene, random):
    return then(camera(scene[::2, ::2], random), lambda x: ndimage.zoom(x, 2, order=1, mode="mirror"))


def deconvolved(scene, random):
    frequency = np.hypot(*np.meshgrid(*map(np.fft.fftfreq, scene.shape[::-1])))
    transfer = np.exp(-2 * (np.pi * 1.2 * frequency) ** 2)
    wiener = 1.02 * transfer / (transfer**2 + 0.02)
    return then(camera(ndimage.gaussian_filter(scene, 1.2), random), lambda x: np.fft.ifft2(np.fft.fft2(x) * wiener).real)


def flat_fielded(scene, random):
    y, x = np.indices(scene.shape) / scene.shape[0] - 0.5
    light = np.exp(-4 * (x * x + y * y))
    return then(expose((40 * scene + 4) * light, random), lambda u: (u - 100) / light)


def deep(scene, random):
    """Eight slices. The light fades with depth, and the gain is raised to make up for it."""
    fading = np.geomspace(1, 1 / 16, 8)[:, None, None]
    slices = np.stack([np.rot90(scene, z) for z in range(8)])
    return then(expose((80 * slices + 8) * fading, random, "ZYX"), lambda u: (u - 100) / fading)


def gamma_encoded(scene, random):
    encode = lambda x: np.rint(255 * np.clip(x / 130, 0, 1) ** (1 / 2.2))
    photons = 80 * scene + 8
    return Case(encode(random.poisson(photons)), np.mean([encode(random.poisson(photons)) for _ in range(200)], 0))


def jpeg(scene, random):
    clean = 170 * np.minimum(scene, 1) + 40
    file = io.BytesIO()
    Image.fromarray(np.clip(np.rint(random.normal(clean, 12)), 0, 255).astype("u1")).save(file, "JPEG", quality=75)
    return Case(np.asarray(Image.open(file)), clean)


def tomogram(scene, random):
    y, x = np.indices(scene.shape) / scene.shape[0] - 0.5
    angles = np.linspace(0, 180, 400, endpoint=False)
    views = radon((0.5 + scene) * (np.hypot(x, y) < 0.45), angles)
    return then(Case(random.normal(views, 8), views), lambda v: iradon(v, angles, filter_name="hann"))


def demosaiced(scene, random):
    """A stained slide under a colour camera."""
    stains = np.stack([scene, ndimage.gaussian_filter(scene.T, 1.5)], -1)
    light = 225 * np.exp(-stains @ [[0.9, 1.2, 0.4], [0.1, 0.7, 0.2]])
    colour = np.indices(scene.shape) % 2
    filters = np.stack([colour.sum(0) == c for c in range(3)], -1)
    tent, cross = np.outer([1, 2, 1], [1, 2, 1]) / 4, np.array([[0, 1, 0], [1, 4, 1], [0, 1, 0]]) / 4
    spread = lambda u: np.stack([ndimage.convolve((u * filters)[..., c], k, mode="mirror") for c, k in enumerate([tent, cross, tent])], -1)
    return Case(np.clip(np.rint(spread(0.6 * random.poisson(light / 0.6))), 0, 255).astype("u1"), spread(light), axes="YXS")


NOISES = [camera, counting, emccd, photomultiplier, speckle, shifted, registered, rotated, enlarged, deconvolved,
          flat_fielded, deep, gamma_encoded, jpeg, tomogram, demosaiced]


def best_blur(case):
    blurs = (ndimage.gaussian_filter(np.asarray(case.noisy, "f8"), [sd * (axis in "YX") for axis in case.axes])
             for sd in (0.35, 0.5, 0.7, 1, 1.4, 2, 2.8, 4))
    return min(blurs, key=lambda blurred: np.mean((blurred - case.clean) ** 2))


def main(folder, *pictures):
    scenes = [scene_of(Image.open(picture).convert("L")) for picture in pictures]
    for instrument in NOISES:
        for number, scene in enumerate(scenes):
            case = instrument(scene, np.random.default_rng([1, number]))
            for role, pixels in ("noisy", case.noisy), ("clean", case.clean), ("blurred", best_blur(case)):
                pixels = np.rint(pixels).astype("u1") if case.axes == "YXS" else pixels.astype("f4")
                tifffile.imwrite(Path(folder, f"{instrument.__name__}-{number}_{role}.tif"), pixels,
                                 imagej=True, metadata={"axes": case.axes})
        print(instrument.__name__)


if __name__ == "__main__":
    main(*sys.argv[1:])
