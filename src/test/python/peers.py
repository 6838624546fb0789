"""Runs one peer of the benchmark on one thread, and prints the least time of its filter call.

Usage: peers.py PEER INPUT.tif OUTPUT.tif LEVEL RUNS. LEVEL is the peer's knob, in image units.
Each peer imports only what it needs, because one figure times a whole script.
"""
import sys
import time

import numpy as np
import tifffile


def gaussian(level):
    from scipy.ndimage import gaussian_filter
    return lambda image: gaussian_filter(image, level)


def opencv(level):
    import cv2
    cv2.setNumThreads(1)
    return lambda image: cv2.fastNlMeansDenoising(
        np.clip(np.rint(image), 0, 255).astype(np.uint8), None, level, 7, 21)


def nl_means(level):
    """A patch of 7 x 7 and a search of 21 x 21."""
    from skimage.restoration import denoise_nl_means
    return lambda image: denoise_nl_means(image, 7, 10, level)


def nl_means_tuned(level):
    from skimage.restoration import denoise_nl_means
    return lambda image: denoise_nl_means(image, 5, 6, level, sigma=level / 0.6)


def nl_means_given(level):
    """What a user's script does who knows the noise: it filters with the default sizes."""
    from skimage.restoration import denoise_nl_means
    return lambda image: denoise_nl_means(image, h=level, sigma=level / 0.6)


def chambolle(level):
    from skimage.restoration import denoise_tv_chambolle
    return lambda image: denoise_tv_chambolle(image, level)


def main(peer, source, target, level, runs):
    run = globals()[peer.replace('-', '_')](float(level))
    image = tifffile.imread(source).astype(np.float32)
    times = []
    for _ in range(int(runs)):
        start = time.perf_counter()
        result = run(image)
        times.append(time.perf_counter() - start)
    tifffile.imwrite(target, result.astype(np.float32))
    print(min(times))


if __name__ == '__main__':
    main(*sys.argv[1:])
