"""The job of `weft surface --level sphere --shortest S --longest L` in NumPy and SciPy.

Usage: surface.py MAP.gsf S L, with the cut-offs in metres. It prints the parameters as CSV.
The filters are renormalised convolutions by FFT, which differ from Weft's at the borders.
"""
import sys

import numpy as np
from scipy import fft, ndimage, signal


def read(path):
    with open(path, "rb") as file:
        data = file.read()
    end = data.index(b"\0")
    header = dict(line.split(" = ", 1) for line in data[:end].decode().splitlines()[1:] if " = " in line)
    width, height = int(header["XRes"]), int(header["YRes"])
    z = np.frombuffer(data, "<f4", width * height, end + 4 - end % 4).reshape(height, width)
    return z.astype(float), float(header["XReal"]) / width, float(header["YReal"]) / height


def without_sphere(z, dx, dy):
    size = z.shape[1] * dx
    y, x = np.ogrid[: z.shape[0], : z.shape[1]]
    x, y, w = (x - x.mean()) * dx / size, (y - y.mean()) * dy / size, (z - z.mean()) / size
    terms = np.stack(np.broadcast_arrays((x * x + y * y + w * w) / 2, x, y, 1.0)).reshape(4, -1)
    c, a, b, d = np.linalg.solve(terms @ terms.T, terms @ w.ravel())
    q = c * (x * x + y * y) / 2 + a * x + b * y + d
    return size * (w - 2 * q / (1 + np.sqrt(1 - 2 * c * q)))


def smooth(z, cutoff, dx, dy):
    for axis, step in enumerate((dy, dx)):
        sd = cutoff / step * np.sqrt(np.log(2) / 2) / np.pi
        taps = signal.windows.gaussian(2 * int(np.ceil(4 * sd)) + 1, sd)
        inside = signal.convolve(np.ones(z.shape[axis]), taps, "same")
        if sd < 6:
            z = ndimage.correlate1d(z, taps, axis, mode="constant")
        else:
            z = signal.fftconvolve(z, np.expand_dims(taps, 1 - axis), "same", axes=axis)
        z /= np.expand_dims(inside, 1 - axis)
    return z


def heights(z, dx, dy):
    squares = z * z
    sq = np.sqrt(squares.mean())
    across, down = (np.diff(z, axis=1) / dx) ** 2, (np.diff(z, axis=0) / dy) ** 2
    return dict(
        Sa=np.abs(z).mean(), Sq=sq, Ssk=(squares * z).mean() / sq**3, Sku=(squares * squares).mean() / sq**4,
        Sz=np.ptp(z), Sdq=np.sqrt(across.mean() + down.mean()), Sp=z.max(), Sv=-z.min(),
        Sdr=np.sqrt(1 + across[:-1] + down[:, :-1]).mean() - 1)


def functional(z):
    ratio = np.linspace(0, 1, 10001)
    curve = np.sort(z, axis=None)[::-1][np.rint(ratio * (z.size - 1)).astype(int)]
    start = np.argmin(curve[:-4000] - curve[4000:])
    slope, top = np.polyfit(ratio[start : start + 4001], curve[start : start + 4001], 1)
    above = lambda height: np.trapz(np.maximum(curve - height, 0), ratio)
    below = lambda height: np.trapz(np.maximum(height - curve, 0), ratio)
    upper, lower = (curve > top).mean(), (curve > top + slope).mean()
    return dict(
        Sk=-slope, Spk=2 * above(top) / upper, Svk=2 * below(top + slope) / (1 - lower),
        Smrk1=100 * upper, Smrk2=100 * lower, Sxp=curve[250] - curve[5000],
        Vmp=above(curve[1000]), Vmc=above(curve[8000]) - above(curve[1000]),
        Vvc=below(curve[1000]) - below(curve[8000]), Vvv=below(curve[8000]))


def spatial(z, dx, dy):
    height, width = z.shape
    padded = [fft.next_fast_len(n + n // 2, True) for n in z.shape]
    power = np.abs(fft.rfft2((z / z.std()).astype(np.float32), padded)) ** 2
    y, x = np.ogrid[: height // 2, -width // 2 : width // 2]
    likeness = fft.irfft2(power, padded)[y, x] / ((height - y) * (width - np.abs(x)))
    labels, _ = ndimage.label(likeness > 0.2)
    distance = np.hypot(x * dx, y * dy)
    centre = labels == labels[0, width // 2]
    down, right = fft.fftfreq(height, dy)[:, None], fft.rfftfreq(width, dx)
    window = np.outer(signal.windows.tukey(height), signal.windows.tukey(width))
    direction = np.rint(2 * np.degrees(np.arctan2(right, down))).astype(int) % 360
    angular = np.bincount(direction.ravel(), (np.abs(fft.rfft2((z * window / z.std()).astype(np.float32))) ** 2).ravel())
    sal = distance[~centre].min()
    return dict(Sal=sal, Str=sal / distance[centre].max(), Std=np.argmax(angular) / 2)


z, dx, dy = read(sys.argv[1])
z = smooth(without_sphere(z, dx, dy), float(sys.argv[2]), dx, dy)
z -= smooth(z, float(sys.argv[3]), dx, dy)
z -= z.mean()
found = {**heights(z, dx, dy), **spatial(z, dx, dy), **functional(z)}
print(",".join(found))
print(",".join(str(value) for value in found.values()))
