"""Writes this folder's files with tifffile and libtiff's tiffcp. Run it from here.

Every file holds (7 x + 13 y + 31 page + x y % 5) % 251, scaled as TiffTest expects.
"""
import os
import subprocess

import numpy as np
import tifffile


def pattern(pages, height=21, width=37):
    page, y, x = np.indices((pages, height, width))
    return (7 * x + 13 * y + 31 * page + x * y % 5) % 251


def tiffcp(name, data, *options, **plain):
    tifffile.imwrite("plain.tif", data, **{"photometric": "minisblack", "metadata": None, **plain})
    subprocess.run(["tiffcp", *options, "plain.tif", name], check=True)
    os.remove("plain.tif")


one, two = pattern(1), pattern(2)
colour = np.moveaxis(pattern(3), 0, -1).astype("u1")
tiffcp("u8-packbits.tif", two.astype("u1"), "-c", "packbits", "-r", "4")
tiffcp("u16-lzw-predictor-bigendian.tif", (two * 257).astype("u2"), "-c", "lzw:2", "-B", "-r", "8")
tiffcp("u16-lzw-long.tif", (pattern(1, 90, 110) * 257).astype("u2"), "-c", "lzw", "-r", "90")
tiffcp("i16-zstd.tif", (one - 100).astype("i2"), "-c", "zstd")
tiffcp("i32-deflate-predictor-tiled.tif", (one * 8000001 - 10**9).astype("i4"),
       "-c", "zip:2", "-t", "-w", "16", "-l", "16")
tiffcp("u32-bigtiff-bigendian.tif", (one * 17000001).astype("u4"), "-8", "-B", "-r", "5")
tiffcp("f32-deflate-predictor.tif", (two / 8 - 3).astype("f4"), "-c", "zip:3")
tiffcp("f64-lzw-predictor-tiled.tif", one * 1e-9, "-c", "lzw:3", "-t", "-w", "32", "-l", "16")
tiffcp("rgb-lzw-predictor.tif", colour, "-c", "lzw:2", photometric="rgb")
tiffcp("rgb-planar.tif", colour, "-p", "separate", "-r", "6", photometric="rgb")
tiffcp("u8-jpeg.tif", two.astype("u1"), "-c", "jpeg:100", "-r", "16")
tiffcp("bits-fax.tif", one[0] > 125, "-c", "g4")
tifffile.imwrite("tcz.ome.tif", pattern(12).astype("u1").reshape(2, 2, 3, 21, 37), compression="zlib",
                 photometric="minisblack",
                 metadata={"axes": "TCZYX", "PhysicalSizeX": 100, "PhysicalSizeXUnit": "nm",
                           "PhysicalSizeY": 0.2, "PhysicalSizeZ": 0.5, "TimeIncrement": 3,
                           "Channel": {"Name": ["DAPI", "GFP"]}})
