package weft.io.zarr;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import weft.image.Axis;
import weft.image.Block;
import weft.image.Box;
import weft.image.Grid;
import weft.image.Image;
import weft.image.Lattice;
import weft.image.Metadata;
import weft.image.PixelSink;
import weft.image.Pixels;
import weft.image.Plane;
import weft.image.Shape;
import weft.io.common.Compression;
import weft.io.common.Destination;
import weft.io.common.Drafts;
import weft.io.ome.OmeWriter;
import weft.kernel.Monitor;

/**
 * Writes an OME-Zarr image and its pyramid. Until it is finished the folder has no Zarr metadata,
 * so no program takes it for a store. A part is done when its files are there.
 */
public final class ZarrDestination implements Destination {
  private static final int COARSEST_SIDE = 128;

  private final Path store;
  private final Image model;
  private final OmeZarr version;
  private final List<Axis> axes;
  private final List<Level> levels = new ArrayList<>();

  /** {@code model} gives the result's axes, type and metadata; its pixels are not read. */
  public ZarrDestination(Path store, Image model, OmeZarr version, Lattice parts)
      throws IOException {
    this.store = store;
    this.model = model;
    this.version = version;
    axes =
        Stream.of(Axis.TIME, Axis.CHANNEL, Axis.Z, Axis.Y, Axis.X)
            .filter(axis -> model.axes().contains(axis) || axis == Axis.Y)
            .toList();
    Shape shape = model.shape();
    levels.add(new Level(store.resolve("0"), parts, axes, model.pixelType(), version));
    Box size = new Box(0, 0, 0, 512, 512, parts.size().depth());
    while (Math.max(shape.width(), shape.height()) > COARSEST_SIDE) {
      shape =
          new Shape(
              Lattice.pieces(shape.width(), 2),
              Lattice.pieces(shape.height(), 2),
              shape.channels(),
              shape.slices(),
              shape.frames());
      levels.add(
          new Level(
              store.resolve(Integer.toString(levels.size())),
              new Lattice(shape, size, 1, 1),
              axes,
              model.pixelType(),
              version));
    }
  }

  /** What the finished or unfinished store at a path was started with, if it says. */
  public static Optional<String> state(Path store) throws IOException {
    Json job =
        Stores.isUnfinished(store)
            ? Json.read(store.resolve(Stores.UNFINISHED))
            : ZarrReader.attributes(store).get(Ngff.OWN).get("job");
    return job.value() instanceof JsonObject fields && !fields.isEmpty()
        ? Optional.of(fields.toString())
        : Optional.empty();
  }

  @Override
  public OptionalLong resume(String state, Monitor monitor) throws IOException {
    if (!Stores.isUnfinished(store) || !state(store).equals(Optional.of(state))) {
      return OptionalLong.empty();
    }
    long damaged = 0;
    for (Level level : levels) {
      damaged += level.discardDamaged(monitor);
    }
    return OptionalLong.of(damaged);
  }

  @Override
  public Pixels pixels() {
    return levels.get(0).pixels();
  }

  @Override
  public void begin(String state) throws IOException {
    Destination.requireRoom(
        store,
        model.shape().valueCount() * model.pixelType().bytes() / Compression.LZ4.largestRatio());
    Stores.clear(store);
    Json.write(
        store.resolve(Stores.UNFINISHED), Json.parse("the state", state).value().getAsJsonObject());
  }

  @Override
  public List<Lattice> stages() {
    return levels.stream().map(Level::parts).toList();
  }

  @Override
  public void fill(int stage, long index, Source source) throws IOException {
    Level level = levels.get(stage);
    Block part = level.parts().block(index);
    if (!Stores.isUnfinished(store)) {
      throw Destination.notHere();
    }
    if (!level.holds(part)) {
      level.write(
          part,
          stage == 0
              ? source
              : (coarse, missing, sink) -> halve(levels.get(stage - 1), coarse, sink));
    }
  }

  @Override
  public void finish(Metadata metadata) throws IOException {
    for (Level level : levels) {
      for (long index = 0; index < level.parts().count(); index++) {
        if (!level.holds(level.parts().block(index))) {
          throw Destination.incomplete();
        }
      }
    }
    Stores.remove(store, member -> member.toString().endsWith(Drafts.SUFFIX));
    Image result = model.with(model.pixelType(), pixels(), metadata);
    JsonObject attributes =
        Ngff.write(
            result, axes, levels.size(), version, Json.read(store.resolve(Stores.UNFINISHED)));
    for (Level level : levels) {
      level.writeMetadata();
    }
    if (metadata.acquisition().isDetailed()) {
      Drafts.write(
          store.resolve(Zarr.OME_XML),
          OmeWriter.forStore(model.shape(), model.pixelType(), metadata)
              .getBytes(StandardCharsets.UTF_8));
    }
    if (version == OmeZarr.V0_5) {
      Json.write(
          store.resolve("zarr.json"),
          Json.object("zarr_format", 3, "node_type", "group", "attributes", attributes));
    } else {
      Json.write(store.resolve(".zattrs"), attributes);
      Json.write(store.resolve(".zgroup"), Json.object("zarr_format", 2));
    }
    Files.delete(store.resolve(Stores.UNFINISHED));
  }

  private static void halve(Level finer, Block part, PixelSink sink) {
    Box box = part.core();
    Shape shape = finer.parts().shape();
    double[][] fine =
        new double[Math.min(2 * box.height(), shape.height() - 2 * box.y())]
            [Math.min(2 * box.width(), shape.width() - 2 * box.x())];
    double[][] coarse = new double[box.height()][box.width()];
    for (Plane plane : part.planes()) {
      finer.pixels().read(plane, 2 * box.x(), 2 * box.y(), fine);
      for (int y = 0; y < coarse.length; y++) {
        averageRows(fine[2 * y], fine[Math.min(2 * y + 1, fine.length - 1)], coarse[y]);
      }
      sink.write(plane, box.x(), box.y(), coarse);
    }
  }

  private static void averageRows(double[] upper, double[] lower, double[] means) {
    for (int x = 0; x < means.length; x++) {
      int right = Math.min(2 * x + 1, upper.length - 1);
      means[x] = (upper[2 * x] + upper[right] + lower[2 * x] + lower[right]) / 4;
      if (!Grid.isMeasured(means[x])) {
        means[x] = meanOfKnown(upper[2 * x], upper[right], lower[2 * x], lower[right]);
      }
    }
  }

  private static double meanOfKnown(double... values) {
    double sum = 0;
    int count = 0;
    for (double value : values) {
      sum += Grid.isMeasured(value) ? value : 0;
      count += Grid.isMeasured(value) ? 1 : 0;
    }
    return sum / count;
  }
}
