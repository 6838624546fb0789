"""Checks a store of Weft's with python-zarr, then writes stores for Weft to read and prints their names."""
import os
import sys

import numcodecs
import numpy as np
import zarr

ours, folder = sys.argv[1:]
z, y, x = np.indices((5, 70, 131))
data = (7 * x + 13 * y + 31 * z) % 251

group = zarr.open_group(ours, mode="r")
levels = group.attrs["multiscales"][0]["datasets"]
assert np.array_equal(group[levels[0]["path"]][:], data - 3.5)
assert np.allclose(group[levels[1]["path"]][:, :, :65], (data - 3.5)[:, :, :130].reshape(5, 35, 2, 65, 2).mean((2, 4)))


def write(name, dtype="<u2", chunks=(2, 32, 64), rows=70, **options):
    root = zarr.open_group(os.path.join(folder, name), mode="w")
    root.create("s0", shape=data.shape, dtype=dtype, chunks=chunks, **options)[:, :rows] = data[:, :rows]
    root.attrs["multiscales"] = [{
        "version": "0.4",
        "axes": [{"name": axis, "type": "space"} for axis in "zyx"],
        "datasets": [{"path": "s0", "coordinateTransformations": [{"type": "scale", "scale": [1, 1, 1]}]}]}]
    print(name)


for codec in "blosclz", "lz4", "zstd", "zlib":
    for shuffle in 0, 1, 2:
        write(f"blosc-{codec}-{shuffle}", compressor=numcodecs.Blosc(codec, 5, shuffle))
write("blosc-blocks", "<f8", (5, 70, 131), compressor=numcodecs.Blosc("lz4hc", 5, 1, 4096))
write("blosc-odd-bits", "<f4", (3, 33, 35), compressor=numcodecs.Blosc("zstd", 5, 2, 4096))
write("blosc-byte-bits", "|u1", compressor=numcodecs.Blosc("lz4", 5, 2))
write("blosc-stored", compressor=numcodecs.Blosc("lz4", 0))
write("zstd", "<i8", compressor=numcodecs.Zstd(9), dimension_separator="/")
write("gzip", ">f4", compressor=numcodecs.GZip())
write("zlib-fortran", ">i2", compressor=numcodecs.Zlib(), order="F")
write("raw-absent", rows=64, compressor=None, fill_value=9)
