package weft.io.zarr;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import weft.image.Axis;
import weft.image.PixelType;
import weft.image.Pixels;
import weft.image.Shape;
import weft.io.common.BadFile;
import weft.io.common.ChunkedPixels;
import weft.io.common.Decimals;
import weft.io.common.Ranges;
import weft.support.Budget;

/** One array of a store, of Zarr 2 or 3: where its chunks are, and how they are decoded. */
final class ZarrArray {
  private static final double MOST_BYTES = 0x1p48;
  private static final int MOST_CHANNELS = 4096;
  private static final int MOST_CHUNKS_IN_A_SHARD = 1 << 20;
  private static final int USUAL_TILE = 512;

  private final Path folder;
  private final List<Axis> axes;
  private final Shape shape;
  private final DataType type;
  private final double fill;
  private final String keyPrefix;
  private final String separator;

  /** What one file covers: a shard, or else a chunk. */
  private final int[] fileSize;

  private final int[] chunkSize;
  private final Codecs codecs;
  private final @Nullable Codecs indexCodecs;
  private final boolean indexFirst;

  /** {@code axes} gives the meaning of each dimension, the slowest first. */
  ZarrArray(Path folder, Json array, List<Axis> axes) throws BadFile {
    this.folder = folder;
    this.axes = axes;
    int dimensions = axes.size();
    shape = shapeOf(array.get("shape").sizes(dimensions));
    type = DataType.named(array.get("dtype").or(array.get("data_type")).text("?"));
    fill = type.value(array.get("fill_value").text("0"));
    boolean version2 = array.get("zarr_format").number(0) == 2;
    Json keys = array.get("chunk_key_encoding");
    boolean prefixed = !version2 && !keys.get("name").or(keys).text("").equals("v2");
    separator =
        array
            .get("dimension_separator")
            .or(keys.get("configuration").get("separator"))
            .text(prefixed ? "/" : ".");
    keyPrefix = prefixed ? "c" + separator : "";
    if (!separator.matches("[./]")) {
      throw BadFile.damaged("the separator of its chunk keys is " + Decimals.quoted(separator));
    }
    if (!version2) {
      requireNoExtensions(array);
    }
    fileSize =
        (version2
                ? array.get("chunks")
                : array.get("chunk_grid").get("configuration").get("chunk_shape"))
            .sizes(dimensions);
    Json first = array.get("codecs").at(0);
    boolean sharded =
        array.get("codecs").items().size() == 1
            && first.get("name").text("").equals("sharding_indexed");
    Json shards = first.get("configuration");
    chunkSize = sharded ? shards.get("chunk_shape").sizes(dimensions) : fileSize;
    codecs =
        version2
            ? Codecs.ofVersion2(array, dimensions)
            : Codecs.ofVersion3((sharded ? shards : array).get("codecs"), dimensions);
    indexCodecs = sharded ? Codecs.ofVersion3(shards.get("index_codecs"), 1) : null;
    indexFirst = shards.get("index_location").text("end").equals("start");
    requireSane();
  }

  Shape shape() {
    return shape;
  }

  PixelType pixelType() {
    return type.pixelType();
  }

  /** The file that holds the chunk or shard at a place in their grid. */
  Path file(int[] place) {
    return folder.resolve(
        keyPrefix
            + Arrays.stream(place)
                .mapToObj(Integer::toString)
                .collect(Collectors.joining(separator)));
  }

  /**
   * The pixels. Filters go plane by plane, so of a deep chunk only a slab is kept in the cache: as
   * thick as lets the chunks under a few tiles stay there together.
   */
  Pixels pixels() {
    List<Axis> fastestFirst = new ArrayList<>();
    Arrays.stream(codecs.order()).forEach(dimension -> fastestFirst.add(0, axes.get(dimension)));
    int outer =
        Arrays.stream(codecs.order())
            .filter(dimension -> chunkSize[dimension] > 1)
            .findFirst()
            .orElse(0);
    Shape chunk = shapeOf(chunkSize);
    double layerBytes =
        Math.min(shape.width() + (double) chunk.width(), USUAL_TILE + 2.0 * chunk.width())
            / chunk.width()
            * Math.min(shape.height() + (double) chunk.height(), USUAL_TILE + 2.0 * chunk.height())
            / chunk.height()
            * chunk.valueCount()
            / chunkSize[outer]
            * type.bytes();
    int[] slab = chunkSize.clone();
    while (axes.get(outer) != Axis.X
        && axes.get(outer) != Axis.Y
        && slab[outer] > 1
        && (chunkSize[outer] % slab[outer] != 0 || 2 * layerBytes * slab[outer] > Budget.CACHED)) {
      slab[outer]--;
    }
    int slabs = chunkSize[outer] / slab[outer];
    return new ChunkedPixels(
        folder,
        pixelType(),
        shapeOf(slab),
        fastestFirst,
        position -> {
          int[] place = axes.stream().mapToInt(position::along).toArray();
          int index = place[outer] % slabs;
          place[outer] /= slabs;
          return load(place, index, slabs);
        });
  }

  private Object load(int[] place, int slab, int slabs) throws IOException {
    int size = (int) (shapeOf(chunkSize).valueCount() * type.bytes());
    int[] filePlace = new int[place.length];
    int inShard = 0;
    for (int dimension = 0; dimension < place.length; dimension++) {
      int chunks = fileSize[dimension] / chunkSize[dimension];
      filePlace[dimension] = place[dimension] / chunks;
      inShard = inShard * chunks + place[dimension] % chunks;
    }
    Path file = file(filePlace);
    try {
      byte[] stored = isAbsent(file) ? null : stored(file, inShard, size);
      return stored == null
          ? filled(size / slabs / type.bytes())
          : type.decode(
              codecs.decode(stored, size, size / slabs * slab, size / slabs), codecs.byteOrder());
    } catch (IOException e) {
      throw new BadFile("chunk " + folder.relativize(file) + ": " + BadFile.problem(e));
    }
  }

  /** Only a chunk that is surely not there stands for the fill value; a broken link does not. */
  private boolean isAbsent(Path file) {
    return Files.notExists(file, LinkOption.NOFOLLOW_LINKS) && Files.isDirectory(folder);
  }

  private byte @Nullable [] stored(Path path, int inShard, int size) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
      long offset = 0;
      long length = file.length();
      if (indexCodecs != null) {
        int indexBytes = 16 * (int) chunksInAShard();
        int storedBytes = indexCodecs.plainLength(indexBytes);
        byte[] index = Ranges.read(file, indexFirst ? 0 : length - storedBytes, storedBytes);
        ByteBuffer entry =
            ByteBuffer.wrap(indexCodecs.decode(index, indexBytes, 16 * inShard, 16))
                .order(indexCodecs.byteOrder());
        offset = entry.getLong();
        length = entry.getLong();
        if (offset == -1 && length == -1) {
          return null;
        }
      }
      if (length > 2L * size + 4096) {
        throw BadFile.damaged("it holds " + length + " bytes, far more than the chunk's " + size);
      }
      return Ranges.read(file, offset, length);
    }
  }

  private Object filled(int count) {
    Object array = pixelType().newArray(count);
    double[] run = new double[Math.min(count, 4096)];
    Arrays.fill(run, fill);
    for (int at = 0; at < count && fill != 0; at += run.length) {
      pixelType().store(run, array, Math.min(at, count - run.length));
    }
    return array;
  }

  private double chunksInAShard() {
    return shapeOf(fileSize).valueCount() / shapeOf(chunkSize).valueCount();
  }

  private void requireSane() throws BadFile {
    if (shape.valueCount() * type.bytes() > MOST_BYTES
        || shape.channels() > MOST_CHANNELS
        || (double) shape.channels() * shape.slices() * shape.frames() > Integer.MAX_VALUE
        || Math.max(shape.width(), shape.height()) > 1 << 30) {
      throw new BadFile(
          "it announces "
              + shape
              + ", past the limit of 256 TB, 2^30 pixels a side, "
              + MOST_CHANNELS
              + " channels or 2^31 planes. Check its metadata.");
    }
    ChunkedPixels.requireRoom(shapeOf(chunkSize).valueCount() * type.bytes());
    if (chunksInAShard() > MOST_CHUNKS_IN_A_SHARD
        || IntStream.range(0, axes.size())
            .anyMatch(dimension -> fileSize[dimension] % chunkSize[dimension] != 0)) {
      throw BadFile.damaged("its shards are not a whole number of chunks, up to 2^20");
    }
  }

  private static void requireNoExtensions(Json array) throws BadFile {
    if (array.get("zarr_format").number(0) != 3) {
      throw new BadFile("its zarr_format is not 2 or 3, which are those that Weft reads.");
    }
    if (array.get("storage_transformers").at(0).isPresent()) {
      throw Codecs.refusing(array.get("storage_transformers").at(0).get("name").text(""));
    }
    for (Json name :
        List.of(array.get("chunk_grid").get("name"), array.get("chunk_key_encoding").get("name"))) {
      if (!name.text("default").matches("regular|default|v2")) {
        throw new BadFile(
            "the chunk layout "
                + Decimals.quoted(name.text(""))
                + " is not supported. Write the store on a regular grid.");
      }
    }
  }

  private Shape shapeOf(int[] sizes) {
    int[] size = {1, 1, 1, 1, 1};
    for (int dimension = 0; dimension < sizes.length; dimension++) {
      size[axes.get(dimension).ordinal()] = sizes[dimension];
    }
    return new Shape(size[0], size[1], size[2], size[3], size[4]);
  }
}
