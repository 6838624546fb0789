"""cases.py ZIP: writes src/test/resources/cases.zip, small files as other programs and instruments lay them out.

Unless a comment says otherwise, a picture is 16 x 16 and a pixel holds 100 + 1000 plane + 10 y + x.
"""
import hashlib
import struct
import sys
import tempfile
import zipfile
from pathlib import Path

import numpy as np
import tifffile
import zarr
from PIL import Image

FOLDER = tempfile.TemporaryDirectory()
OUT = Path(FOLDER.name)


def ramp(planes=1, side=16):
    """100 + 1000 plane + 10 y + x."""
    plane, y, x = np.indices((planes, side, side))
    return (100 + 1000 * plane + 10 * y + x).astype("u2")


def plain(name, pixels, **tags):
    tifffile.imwrite(OUT / name, pixels, **{"metadata": None, "photometric": "minisblack", **tags})


def ome(body, uuid="b"):
    return f'<?xml version="1.0" encoding="UTF-8"?><OME xmlns="http://www.openmicroscopy.org/Schemas/OME/2016-06" UUID="urn:uuid:{uuid}">{body}</OME>'


def ome_image(number, channels, slices, inner, size=1.0):
    return (f'<Image ID="Image:{number}"><Pixels ID="Pixels:{number}" DimensionOrder="XYCZT" Type="uint16" SizeX="16" SizeY="16" '
            f'SizeC="{channels}" SizeZ="{slices}" SizeT="1" PhysicalSizeX="{size}" PhysicalSizeY="{size}">{inner}</Pixels></Image>')


def in_file(name, uuid, planes, first=""):
    return f'<TiffData IFD="0" PlaneCount="{planes}" {first}><UUID FileName="{name}">urn:uuid:{uuid}</UUID></TiffData>'


def one_directory(name, bits, data, extra=()):
    """A little-endian TIFF of 16 x 16, laid out by hand. A tag is (type, count, values)."""
    tags = {256: (4, 1, [16]), 257: (4, 1, [16]), 258: (3, 1, [bits]), 259: (3, 1, [1]), 262: (3, 1, [1]), 273: (4, 1, [8]),
            277: (3, 1, [1]), 278: (4, 1, [16]), 279: (4, 1, [32 * bits]), **dict(extra)}
    entries = b""
    for tag, (kind, count, values) in sorted(tags.items()):
        packed = struct.pack(f"<{len(values)}{'H' if kind == 3 else 'I'}", *values)
        if len(packed) > 4:
            packed, data = struct.pack("<I", 8 + len(data)), data + packed
        entries += struct.pack("<HHI", tag, kind, count) + packed.ljust(4, b"\0")
    (OUT / name).write_bytes(b"II*\0" + struct.pack("<I", 8 + len(data)) + data + struct.pack("<H", len(tags)) + entries + bytes(4))


def x3p(name, heights, axes="", record="", step=1e-6):
    data = heights.astype("<f8").tobytes()
    lateral = f"<AxisType>I</AxisType><Increment>{step}</Increment><Offset>0</Offset>"
    xml = ('<?xml version="1.0" encoding="UTF-8"?><p:ISO5436_2 xmlns:p="http://www.opengps.eu/2008/ISO5436_2"><Record1>'
           f'<Revision>ISO5436 - 2000</Revision><FeatureType>SUR</FeatureType><Axes><CX>{lateral}</CX><CY>{lateral}</CY>'
           f'<CZ><AxisType>A</AxisType><DataType>D</DataType></CZ>{axes}</Axes></Record1>{record}<Record3><MatrixDimension>'
           f'<SizeX>{heights.shape[1]}</SizeX><SizeY>{len(heights)}</SizeY><SizeZ>1</SizeZ></MatrixDimension><DataLink>'
           f'<PointDataLink>bindata/data.bin</PointDataLink><MD5ChecksumPointData>{hashlib.md5(data).hexdigest()}</MD5ChecksumPointData>'
           '</DataLink></Record3><Record4><ChecksumFile>md5checksum.hex</ChecksumFile></Record4></p:ISO5436_2>')
    with zipfile.ZipFile(OUT / name, "w") as file:
        file.writestr("main.xml", xml)
        file.writestr("bindata/data.bin", data)
        file.writestr("md5checksum.hex", hashlib.md5(xml.encode()).hexdigest() + " *main.xml")


def text(name, rows, header=""):
    (OUT / name).write_text(header + "".join(",".join(map(str, row)) + "\n" for row in rows), encoding="utf-8")


def store(path, pixels, axes, scale, translation=None):
    group = zarr.open_group(str(OUT / path), "w")
    group.create_dataset("0", data=pixels, dimension_separator="/")
    group.attrs["multiscales"] = [{
        "version": "0.4",
        "axes": [{"name": a, "type": "time", "unit": "second"} if a == "t" else {"name": a, "type": "space", "unit": "micrometer"} for a in axes],
        "datasets": [{"path": "0", "coordinateTransformations": [{"type": "scale", "scale": scale}]
                      + ([{"type": "translation", "translation": translation}] if translation else [])}]}]


# Values.
plain("half.tif", ramp()[0].astype("f2"))
plain("int64.tif", ramp()[0].astype("i8"))
plain("palette16.tif", ramp()[0], photometric="palette", colormap=np.outer((0, 1, 0), np.arange(65536)).astype("u2"))
one_directory("bits24.tif", 24, b"".join(int(v).to_bytes(3, "little") for v in ramp().ravel()))
tifffile.imwrite(OUT / "shown-0-255.tif", ramp()[0], imagej=True, metadata={"min": 0, "max": 255})

# Planes, axes and series.
one_directory("five.stk", 16, ramp(5).tobytes(), {33628: (4, 1, [0, 0]), 33629: (5, 5, [1, 2, 2459000, 0, 2459000, 0] * 5),
                                                  33630: (5, 5, [500, 1] * 5), 33631: (4, 5, [0] * 5)})
tifffile.imwrite(OUT / "one-directory.tif", ramp(5), truncate=True)
tifffile.imwrite(OUT / "four-samples.ome.tif", np.moveaxis(ramp(4), 0, -1))
with tifffile.TiffWriter(OUT / "thumbnail-first.tif") as file:
    file.write(np.zeros((4, 4), "u1"), subfiletype=1, subifds=1, metadata=None)
    file.write(ramp()[0], metadata=None)
plain("scifio.tif", ramp(6), resolution=(1e5, 1e5), resolutionunit=3,
      description="SCIFIO=0.45.0\naxes=X,Y,Z,Channel\nlengths=16,16,3,2\nscales=0.1,0.1,0.5,1.0\nunits=\\u00B5m,\\u00B5m,\\u00B5m,null\n"
                  "bitsPerPixel=16\nimages=6\nchannels=2\nslices=3\nframes=1\nhyperstack=true\nmode=composite\nunit=\\u00B5m\n")
plain("interleaved.tif", ramp(6))
with tifffile.TiffWriter(OUT / "positions.ome.tif") as file:
    for position in ramp(6).reshape(3, 2, 16, 16):
        file.write(position, metadata={"axes": "ZYX"})
sites = ome_image(0, 1, 2, in_file("site0.ome.tif", "a", 2)) + ome_image(1, 2, 3, in_file("site1.ome.tif", "b", 6), 0.1)
plain("site0.ome.tif", ramp(2), description=ome(sites, "a"))
plain("site1.ome.tif", ramp(6), description=ome(sites, "b"))
parts = ome_image(0, 1, 4, in_file("part0.ome.tif", "a", 2) + in_file("part1.ome.tif", "b", 2, 'FirstZ="2"'))
plain("part0.ome.tif", ramp(4)[:2], description=ome(parts, "a"))
plain("part1.ome.tif", ramp(4)[2:], description=ome(parts, "b"))
store("movie.zarr", ramp(6).reshape(3, 2, 16, 16), "tzyx", [5, 2, 0.5, 0.5])
zarr.open_group(str(OUT / "series.zarr"), "w").attrs["bioformats2raw.layout"] = 3
for number in range(2):
    store(f"series.zarr/{number}", ramp(2)[number], "yx", [0.5, 0.5])

# What is known about the pixels.
tifffile.imwrite(OUT / "described.ome.tif", ramp(4).reshape(2, 2, 16, 16), metadata={
    "axes": "TCYX", "Name": "well A1", "AcquisitionDate": "2020-01-02T03:04:05",
    "PhysicalSizeX": 100, "PhysicalSizeXUnit": "nm", "PhysicalSizeY": 100, "PhysicalSizeYUnit": "nm",
    "Channel": {"Name": ["DAPI", "GFP"], "EmissionWavelength": [461, 510]},
    "Plane": {"PositionX": [500.0] * 4, "PositionY": [700.0] * 4, "DeltaT": [0, 0, 5.5, 5.5], "ExposureTime": [0.1] * 4}})
turned = Image.Exif()
turned[274] = 6
corner = np.zeros((16, 32, 3), "u1")
corner[:8, :8] = 200  # At the top right, once it is turned.
Image.fromarray(corner).save(OUT / "turned.jpg", exif=turned, quality=100)

# Height maps.
peak = np.zeros((4, 4))
peak[0, 1] = 1e-6
rotation = "".join(f"<r{i + 1}{j + 1}>{v}</r{i + 1}{j + 1}>" for (i, j), v in np.ndenumerate(np.diag([1, -1, -1])))
x3p("upside-down.x3p", peak, f"<Rotation>{rotation}</Rotation>",
    "<Record2><Date>2024-05-06T10:00:00</Date><Instrument><Manufacturer>Maker</Manufacturer><Model>M1</Model><Serial>S42</Serial>"
    "<Version>1</Version></Instrument><CalibrationDate>2024-01-01T00:00:00</CalibrationDate>"
    "<ProbingSystem><Type>NonContacting</Type><Identification>50x</Identification></ProbingSystem></Record2>")
x3p("far-stage.x3p", 25e-3 + 1e-9 * np.random.default_rng(1).standard_normal((32, 32)))
tifffile.imwrite(OUT / "no-height-unit.tif", 0.1 * np.indices((16, 16))[1].astype("f4"), imagej=True, resolution=(1, 1), metadata={"unit": "um"})
heights = ramp()[0] + 0.5
text("from-r.csv", [['""'] + [f'"V{x + 1}"' for x in range(16)]] + [[f'"{y + 1}"', *row] for y, row in enumerate(heights)])
text("with-axes.csv", [["", *(2.5 * np.arange(16))]] + [[2.5 * y, *row] for y, row in enumerate(heights)])
text("profile.csv", [[0.5 * x, z] for x, z in enumerate(heights.ravel())])
text("points.xyz", [[f"{x}e-6", f"{y}e-6", f"{z}e-9"] for (y, x), z in np.ndenumerate(heights)])
text("calibrated.csv", [[f'"{z}"' for z in row] for row in heights], '"XY Calibration","1379.5","nm"\n"Unit","µm"\n\n"Height"\n')

x3p("falling.x3p", 1e-9 * ramp()[0], step=-1e-6)
tifffile.imwrite(OUT / "two-tilts.tif", (np.multiply.outer([5, -5], np.indices((64, 64))[1])
                                         + np.random.default_rng(2).standard_normal((2, 64, 64))).astype("f4"),
                 metadata=None, photometric="minisblack")
(OUT / "titled.gsf").write_bytes(b"Gwyddion Simple Field 1.0\nXRes = 2\nYRes = 1\nTitle = Height\n".ljust(60, b"\0") + bytes(8))
text("last-column.csv", [[*row[:-1], ""] for row in heights])

# More than one image in a file, or more than one file for an image.
with tifffile.TiffWriter(OUT / "two-sizes.tif") as file:
    for page in ramp(2)[0], ramp(1, 8)[0], ramp(2)[1]:
        file.write(page, metadata=None)
with tifffile.TiffWriter(OUT / "two-arrays.tif") as file:
    file.write(ramp(2), photometric="minisblack")
    file.write(ramp(5), photometric="minisblack")
tifffile.imwrite(OUT / "angles.ome.tif", ramp(6).reshape(3, 2, 16, 16), metadata={"axes": "ZAYX"})
Image.new("L", (4, 4), 7).save(OUT / "animated.png", save_all=True, append_images=[Image.new("L", (4, 4), 9)])
with tifffile.TiffWriter(OUT / "thumbnail-between.ome.tif", ome=False) as file:
    file.write(ramp(2)[0], metadata=None, description=ome(ome_image(0, 1, 2, "<TiffData/>", 0.1)))
    file.write(np.zeros((4, 4), "u1"), subfiletype=1, metadata=None)
    file.write(ramp(2)[1], metadata=None)
(OUT / "set.companion.ome").write_text(ome(ome_image(0, 2, 1, in_file("set.ome.tif", "s", 2), 0.1), "c"))
plain("set.ome.tif", ramp(2), description=ome('<BinaryOnly MetadataFile="set.companion.ome" UUID="urn:uuid:c"/>', "s"))
(OUT / "inner").mkdir()
plain("inner/outward.ome.tif", ramp(2), description=ome(
    ome_image(0, 1, 4, in_file("outward.ome.tif", "a", 2) + in_file("../part1.ome.tif", "b", 2, 'FirstZ="2"')), "a"))
plain("inner/orphan.ome.tif", ramp(2), description=ome('<BinaryOnly MetadataFile="../set.companion.ome" UUID="urn:uuid:c"/>', "s"))
plain("scanimage.tif", ramp(6), software="SI.hChannels.channelSave = [1;3]\nSI.hRoiManager.scanFramePeriod = 0.25\n"
                                         "SI.hStackManager.enable = false")
zarr.open_group(str(OUT / "plate.zarr"), "w").attrs["plate"] = {"wells": [{"path": "A/1"}, {"path": "B/2"}]}
for number, well in enumerate(["A/1", "B/2"]):
    zarr.open_group(str(OUT / "plate.zarr" / well), "w").attrs["well"] = {"images": [{"path": "0"}]}
    store(f"plate.zarr/{well}/0", ramp(2)[number], "yx", [0.5, 0.5])
store("falling.zarr", ramp(2)[:, :, ::-1], "tyx", [5, 0.5, -0.5], [60, 0, 0])

# A Zeiss LSM of 2 channels and 3 slices, with voxels of 0.1 x 0.1 x 0.5 um.
info = bytearray(512)
struct.pack_into("<I7i", info, 0, 0x0400494C, len(info), 16, 16, 3, 2, 1, 2)
struct.pack_into("<3d", info, 40, 1e-7, 1e-7, 5e-7)
plain("zeiss.lsm", ramp(6).reshape(3, 2, 16, 16), planarconfig="separate", extratags=[(34412, "B", len(info), bytes(info), True)])

# A JPEG whose profile calls its values linear; applied, it would brighten them.
curve = b"curv" + bytes(8)
primaries = {b"rXYZ": (0.436, 0.222, 0.014), b"gXYZ": (0.385, 0.717, 0.097), b"bXYZ": (0.143, 0.061, 0.714), b"wtpt": (0.964, 1, 0.825)}
tags = {name: b"XYZ " + struct.pack(">4i", 0, *(int(65536 * v) for v in xyz)) for name, xyz in primaries.items()}
tags.update({b"rTRC": curve, b"gTRC": curve, b"bTRC": curve})
table, body = struct.pack(">I", len(tags)), b""
for name, data in tags.items():
    table, body = table + name + struct.pack(">2I", 132 + 12 * len(tags) + len(body), len(data)), body + data
header = struct.pack(">I4xI4s4s4s12x4s28x", 128 + len(table + body), 0x2100000, b"mntr", b"RGB ", b"XYZ ", b"acsp") + tags[b"wtpt"][8:]
Image.new("RGB", (16, 16), (60, 60, 60)).save(OUT / "profiled.jpg", quality=100, icc_profile=header.ljust(128, b"\0") + table + body)

# The instruments' own files: 16 x 12 points, 2 um apart, of 100 + 10 y + x nanometres.
NM = ramp()[0, :12].astype(float)
ROWS, COLUMNS = NM.shape


def scan(name, *parts):
    (OUT / "scans").mkdir(exist_ok=True)
    (OUT / "scans" / name).write_bytes(b"".join(part if isinstance(part, (bytes, bytearray)) else part.tobytes() for part in parts))


def block(size, *fields):
    """A header: each field is a place, a struct format and values."""
    data = bytearray(size)
    for place, form, *values in fields:
        struct.pack_into(form, data, place, *values)
    return data


def holed(values, mark):
    """With the point x = 3, y = 2 unmeasured."""
    values = values.copy()
    values[2, 3] = mark
    return values


def gwy(kind, **components):
    data = b"".join(name.encode() + b"\0" + value for name, value in components.items())
    return b"o" + kind + b"\0" + struct.pack("<I", len(data)) + data


def gwy_field(values):
    metres = gwy(b"GwySIUnit", unitstr=b"sm\0")
    return gwy(b"GwyDataField", xres=struct.pack("<ci", b"i", COLUMNS), yres=struct.pack("<ci", b"i", ROWS),
               xreal=struct.pack("<cd", b"d", 2e-6 * COLUMNS), yreal=struct.pack("<cd", b"d", 2e-6 * ROWS), si_unit_xy=metres,
               si_unit_z=metres, data=struct.pack("<cI", b"D", values.size) + values.tobytes())


scan("holed.gwy", b"GWYP", gwy(b"GwyContainer", **{"/0/data": gwy_field(1e-9 * NM), "/0/mask": gwy_field(holed(0 * NM, 1))})[1:])
scan("holed.dat", block(834, (0, ">IHI", 0x881B036F, 1, 834), (68, ">2HI", COLUMNS, ROWS, 4 * NM.size), (164, ">2f", 0.5, 8192e-9),
                        (176, ">f", 1), (184, ">f", 2e-6)), holed(NM, 2147483640).astype(">i4"))
blocks = [("Wavelength", 7, struct.pack("<f", 500)), ("Pixel_size", 7, struct.pack("<f", 0.002)),
          ("RAW_DATA", 3, struct.pack("<3H", COLUMNS, ROWS, 4) + holed(NM / 500, 3e38)[::-1].T.astype("<f4").tobytes())]
scan("holed.opd", b"\1\0", struct.pack("<16shiH", b"Directory", 1, 96, 0xFFFF),
     *(struct.pack("<16shiH", name.encode(), kind, len(data), 0) for name, kind, data in blocks), *(data for _, _, data in blocks))
scan("holed.plu", block(508, (0, "24s", b"Fri Mar 10 16:35:59 2023"), (404, "<2f", 2, 2), (428, "<i", 3), (500, "<2i", ROWS, COLUMNS)),
     holed(NM / 1000, 1000001).astype("<f4"), bytes(8))
keys = {"Version": 1, "TagCount": 6, "Cols": COLUMNS, "Rows": ROWS, "PixelSizeXMeter": 2e-6, "PixelSizeYMeter": 2e-6,
        "DepthImageOffset": 17 + 8 * 52 + 256, "InvalidPixelValue": 3e15}
scan("holed.al3d", b"AliconaImaging\0\r\n", *(struct.pack("20s30s2s", key.encode(), str(value).encode(), b"\r\n") for key, value in keys.items()),
     bytes(256), holed(1e-9 * NM, 3e15).astype("<f4"))
lines = ["*File list", "Version: 0x05120000", "@Sens. Zscan: V 1000 nm/V", "*Ciao image list", "Data offset: 1024", f"Data length: {2 * NM.size}",
         "Bytes/pixel: 2", f"Samps/line: {COLUMNS}", f"Number of lines: {ROWS}", "Scan Size: 32 24 ~m", '@2:Image Data: S [Height] "Height"',
         "@2:Z scale: V [Sens. Zscan] (0.001 V/LSB) 65.536 V", "*File list end"]
scan("whole.spm", "".join(f"\\{line}\r\n" for line in lines).encode().ljust(1024, b"\0"), NM[::-1].astype("<i2"))
wave = block(384, (0, "<2hi", 5, 0, 320 + 4 * NM.size), (80, "<h", 2), (132, "<2i", COLUMNS, ROWS), (148, "<2d", 2e-6, 2e-6),
             (212, "4s4s4s", b"m", b"m", b"m"))
struct.pack_into("<H", wave, 2, -sum(struct.unpack("<192h", wave)) % 65536)
scan("whole.ibw", wave, (1e-9 * NM[::-1]).astype("<f4"))
park = block(580, (4, "64s", "Z Height".encode("utf-16-le")), (100, "<2i", COLUMNS, ROWS), (140, "<2d", 32, 24), (220, "<d", 1e-3),
             (244, "16s", "um".encode("utf-16-le")))
plain("scans/whole.tiff", np.zeros((4, 4), "u1"), extratags=[
    (50432, "I", 1, 0x0E031301), (50434, "B", 2 * NM.size, NM[::-1].astype("<i2").tobytes()), (50435, "B", len(park), bytes(park))])

# The same in a format that only Gwyddion reads.
keys = {"fileformat": "bcrstm", "xpixels": COLUMNS, "ypixels": ROWS, "xlength": 32000, "ylength": 24000, "intelmode": 1, "bit2nm": 1,
        "xunit": "nm", "yunit": "nm", "zunit": "nm"}
(OUT / "spip.bcr").write_bytes("".join(f"{key} = {value}\n" for key, value in keys.items()).encode().ljust(2048)
                               + holed(NM, 32767).astype("<i2").tobytes())

with zipfile.ZipFile(sys.argv[1], "w") as archive:
    for path in sorted(OUT.rglob("*")):
        if path.is_file():
            archive.writestr(zipfile.ZipInfo(str(path.relative_to(OUT))), path.read_bytes(), zipfile.ZIP_DEFLATED)
