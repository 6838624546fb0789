package weft.io.zarr;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import weft.image.Axis;
import weft.image.Block;
import weft.image.Box;
import weft.image.Lattice;
import weft.image.PixelType;
import weft.image.Pixels;
import weft.image.Plane;
import weft.image.Shape;
import weft.io.common.BadFile;
import weft.io.common.ChunkedPixels;
import weft.io.common.Destination;
import weft.io.common.Drafts;
import weft.io.common.Samples;
import weft.kernel.Monitor;
import weft.support.WeftException;

/**
 * One resolution of a store that is being written. A chunk is one plane of a part, so no two
 * workers ever share a file. In 0.5, a part's chunks of one channel make a shard.
 */
final class Level {
  /** A part that spans a whole axis is cut into chunks of this side, if it is much longer. */
  private static final int USUAL_SIDE = 1024;

  private final Path folder;
  private final Lattice parts;
  private final List<Axis> axes;
  private final PixelType type;
  private final boolean sharded;
  private final Shape chunk;
  private final ZarrArray array;

  Level(Path folder, Lattice parts, List<Axis> axes, PixelType type, OmeZarr version)
      throws BadFile {
    this.folder = folder;
    this.parts = parts;
    this.axes = axes;
    this.type = type;
    sharded = version == OmeZarr.V0_5;
    chunk =
        new Shape(
            side(parts.size().width(), parts.shape().width()),
            side(parts.size().height(), parts.shape().height()));
    array = new ZarrArray(folder, new Json("", metadata()), axes);
  }

  Lattice parts() {
    return parts;
  }

  /** What has been written so far, behind a cache of its own. */
  Pixels pixels() {
    return array.pixels();
  }

  /** Whether every file of a part is there. */
  boolean holds(Block part) {
    return part.planes().stream().noneMatch(plane -> lacks(plane, part.core()));
  }

  /** Deletes the files that cannot be read, as a full disk or a power cut leaves them. */
  long discardDamaged(Monitor monitor) throws IOException {
    Pixels written = new ZarrArray(folder, new Json("", metadata()), axes).pixels();
    long damaged = 0;
    for (long index = 0; index < parts.count(); index++) {
      monitor.checkCancelled();
      Block part = parts.block(index);
      for (Plane plane : part.planes()) {
        for (Box box : chunksOf(part.core())) {
          if (Files.exists(file(plane, box)) && !isReadable(written, plane, box)) {
            Files.delete(file(plane, box));
            damaged++;
          }
        }
      }
    }
    return damaged;
  }

  private static boolean isReadable(Pixels written, Plane plane, Box chunk) {
    try {
      written.read(plane, chunk.x(), chunk.y(), new double[1][1]);
      return true;
    } catch (WeftException e) {
      return false;
    }
  }

  private boolean lacks(Plane plane, Box part) {
    return chunksOf(part).stream().anyMatch(box -> !Files.exists(file(plane, box)));
  }

  void write(Block part, Destination.Source source) throws IOException {
    Map<Path, Shard> shards = new HashMap<>();
    try {
      source.compute(
          part,
          plane -> sharded || lacks(plane, part.core()),
          (plane, x, y, rows) -> {
            try {
              for (Box box : chunksOf(part.core())) {
                Path file = file(plane, box);
                Drafts.folderOf(file);
                byte[] packed = pack(rows, box.relativeTo(part.core()));
                if (sharded) {
                  shards
                      .computeIfAbsent(file, path -> new Shard(path, fileDepth()))
                      .add(plane.slice() - part.core().z(), packed);
                } else if (!Files.exists(file)) {
                  Drafts.write(file, packed);
                }
              }
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
      for (Shard shard : shards.values()) {
        shard.finish();
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } finally {
      for (Shard shard : shards.values()) {
        shard.discardDraft();
      }
    }
  }

  void writeMetadata() throws IOException {
    Json.write(folder.resolve(sharded ? "zarr.json" : ".zarray"), metadata());
  }

  private static int side(int part, int whole) {
    return part >= whole && whole > 2 * USUAL_SIDE ? USUAL_SIDE : Math.min(part, whole);
  }

  private List<Box> chunksOf(Box part) {
    List<Box> boxes = new ArrayList<>();
    for (int y = part.y(); y < part.y() + part.height(); y += chunk.height()) {
      for (int x = part.x(); x < part.x() + part.width(); x += chunk.width()) {
        boxes.add(new Box(x, y, part.z(), chunk.width(), chunk.height(), 1).intersect(part));
      }
    }
    return boxes;
  }

  private Path file(Plane plane, Box box) {
    ChunkedPixels.Position place =
        new ChunkedPixels.Position(
            box.x() / chunk.width(),
            box.y() / chunk.height(),
            plane.channel(),
            plane.slice() / fileDepth(),
            plane.frame());
    return array.file(axes.stream().mapToInt(place::along).toArray());
  }

  private int fileDepth() {
    return sharded ? Math.min(parts.size().depth(), parts.shape().slices()) : 1;
  }

  /** A chunk at the image's edge is padded with zeros. */
  private byte[] pack(double[][] rows, Box box) {
    Object values = type.newArray(chunk.width() * chunk.height());
    for (int y = 0; y < box.height(); y++) {
      double[] row = rows[box.y() + y];
      type.store(
          row.length == box.width() ? row : Arrays.copyOfRange(row, box.x(), box.x() + box.width()),
          values,
          y * chunk.width());
    }
    return Blosc.pack(Samples.encode(values, type), type.bytes());
  }

  private JsonObject metadata() {
    if (!sharded) {
      return Json.object(
          "zarr_format",
          2,
          "shape",
          sizes(parts.shape()),
          "chunks",
          sizes(chunk),
          "dtype",
          DataType.of(type).version2Name(),
          "compressor",
          Json.object("id", "blosc", "cname", "lz4", "clevel", 5, "shuffle", 1, "blocksize", 0),
          "fill_value",
          0,
          "order",
          "C",
          "filters",
          null,
          "dimension_separator",
          "/");
    }
    JsonObject bytes = named("bytes", "endian", "little");
    JsonObject blosc =
        named(
            "blosc",
            "cname",
            "lz4",
            "clevel",
            5,
            "shuffle",
            "shuffle",
            "typesize",
            type.bytes(),
            "blocksize",
            0);
    return Json.object(
        "zarr_format",
        3,
        "node_type",
        "array",
        "shape",
        sizes(parts.shape()),
        "data_type",
        DataType.of(type).version3Name(),
        "chunk_grid",
        named(
            "regular",
            "chunk_shape",
            sizes(new Shape(chunk.width(), chunk.height(), 1, fileDepth(), 1))),
        "chunk_key_encoding",
        named("default", "separator", "/"),
        "fill_value",
        0,
        "codecs",
        List.of(
            named(
                "sharding_indexed",
                "chunk_shape",
                sizes(chunk),
                "codecs",
                List.of(bytes, blosc),
                "index_codecs",
                List.of(bytes, Json.object("name", "crc32c")),
                "index_location",
                "end")),
        "dimension_names",
        axes.stream().map(Ngff::name).toList());
  }

  private static JsonObject named(String name, Object... configuration) {
    return Json.object("name", name, "configuration", Json.object(configuration));
  }

  private List<Integer> sizes(Shape shape) {
    return axes.stream().map(shape::size).toList();
  }
}
