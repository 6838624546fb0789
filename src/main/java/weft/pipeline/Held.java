package weft.pipeline;

import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import weft.image.Image;
import weft.image.Lattice;
import weft.image.Metadata;
import weft.image.Pixels;
import weft.image.Planes;
import weft.io.common.Destination;
import weft.kernel.Blocks;
import weft.kernel.Monitor;
import weft.support.Budget;
import weft.support.Heap;

/** An image that is held whole. A lazy one is computed into memory; any other stays as it is. */
final class Held implements Destination {
  private final Image image;
  private final Consumer<Image> publisher;
  private final @Nullable Planes planes;

  /** With {@code compute} false, even a lazy image stays as it is. */
  Held(Image image, boolean compute, Consumer<Image> publisher) {
    this.image = image;
    this.publisher = publisher;
    planes =
        compute && image.pixels() instanceof Blocks
            ? Planes.allocate(image.shape(), image.pixelType())
            : null;
  }

  static double bytes(Image image) {
    return image.shape().valueCount() * image.pixelType().bytes();
  }

  static void requireRoom(Image result) {
    Heap.require(
        bytes(result),
        "Unless the output is a .tif or a .zarr, the result for an image of " + result.shape());
  }

  /** Whether a step's result is computed and too large to keep in memory. */
  static boolean needsDisk(Image image) {
    return image.pixels() instanceof Blocks && bytes(image) > Budget.HELD;
  }

  /** A transfer into memory that publishes nothing. */
  static Transfer inMemory(Image image) {
    return new Transfer(image, new Held(image, true, held -> {}), null);
  }

  @Override
  public void begin(String state) {}

  @Override
  public OptionalLong resume(String state, Monitor monitor) {
    return OptionalLong.empty();
  }

  @Override
  public List<Lattice> stages() {
    return planes == null ? List.of() : List.of(Blocks.of(image).lattice());
  }

  @Override
  public void fill(int stage, long index, Source source) {
    source.compute(stages().get(stage).block(index), plane -> true, Objects.requireNonNull(planes));
  }

  @Override
  public Pixels pixels() {
    return planes == null ? image.pixels() : planes;
  }

  @Override
  public void finish(Metadata metadata) {
    publisher.accept(image.with(image.pixelType(), pixels(), metadata));
  }
}
