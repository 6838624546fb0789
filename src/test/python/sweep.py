"""sweep.py FOLDER SEED COUNT: writes random TIFFs, and beside each the doubles that tifffile reads from it.

It prints a line for each: name, channels, slices, frames, height, width, why it is refused, the samples a pixel, and the options.
The doubles are big-endian and in ImageJ's order. Codecs that tifffile lacks here are left out.
"""
import logging
import random
import sys
import warnings

import numpy as np
import tifffile

folder, seed, count = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
pick, noise = random.Random(seed).choice, np.random.default_rng(seed)
logging.disable()
warnings.simplefilter("ignore")
written = 0
while written < count:
    kind = np.dtype(pick("? u1 u1 u1 i1 u2 u2 u2 i2 u4 i4 u8 i8 f2 f4 f4 f8 c8".split()))
    dialect = pick(["plain", "shaped", "shaped", "imagej", "ome"])
    outer = pick(["", "Z"] if dialect == "plain" else ["", "Z", "T", "C", "ZC", "TC", "TZ", "TZC", "CZ", "CT", "ZT", "CZT", "ZTC"])
    photometric, samples = pick(4 * [("minisblack", 1)] + [
        ("miniswhite", 1), ("palette", 1), ("rgb", 3), ("rgb", 3), ("rgb", 4), ("rgb", 5), ("minisblack", 2), ("minisblack", 6), ("separated", 4)])
    planar = samples > 1 and pick([False, True])
    axes = outer + ("SYX" if planar else "YXS" if samples > 1 else "YX")
    sizes = {"Y": pick([7, 16, 37]), "X": pick([9, 32, 45]), "S": samples, **{axis: pick([2, 3, 5]) for axis in outer}}
    options = {"photometric": photometric, "byteorder": pick("<>"), "bigtiff": pick([False, True]),
               "compression": pick([None, None, None, "zlib", "zlib", "zlib", "lzw", "packbits", "zstd", "lzma"]),
               **pick([{}, {"rowsperstrip": pick([1, 5])}, {"tile": (16, pick([16, 32]))}])}
    if options["compression"] and pick([False, True]):
        options["predictor"] = True
    if samples > 1:
        options["planarconfig"] = "separate" if planar else "contig"
    if dialect in ("imagej", "ome"):
        options[dialect] = True
    shape = [sizes[axis] for axis in axes]
    data = (noise.random(shape) > 0.5 if kind.kind == "b" else noise.normal(0, 100, shape).astype(kind) if kind.kind in "fc"
            else noise.integers(np.iinfo(kind).min, np.iinfo(kind).max, shape, kind))
    table = np.outer((0, 1, 1), np.linspace(0, 65535, 256 ** min(2, kind.itemsize))).astype("u2") if photometric == "palette" else None
    name = f"{written}.tif"
    try:
        tifffile.imwrite(f"{folder}/{name}", data, metadata=None if dialect == "plain" else {"axes": axes}, colormap=table, **options)
        read = tifffile.imread(f"{folder}/{name}")
        assert np.array_equal(read, data)
    except Exception:  # TIFF, the dialect or this tifffile has no such file.
        continue
    read.real.transpose([axes.index(axis) for axis in "TZCSYX" if axis in axes]).astype(">f8").tofile(f"{folder}/{name}.doubles")
    refusal = "LZMA" if options["compression"] == "lzma" else "complex" if kind.kind == "c" else "-"
    print(name, sizes.get("C", 1) * samples, sizes.get("Z", 1), sizes.get("T", 1), sizes["Y"], sizes["X"], refusal, samples, kind, dialect, axes, options)
    written += 1
