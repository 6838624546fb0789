package weft.io;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import weft.image.Box;
import weft.image.Image;
import weft.image.Lattice;
import weft.io.common.BadFile;
import weft.io.common.Destination;
import weft.io.common.Drafts;
import weft.io.common.Format;
import weft.io.tiff.TiffDestination;
import weft.io.tiff.TiffWriter;
import weft.io.zarr.OmeZarr;
import weft.io.zarr.Stores;
import weft.io.zarr.Zarr;
import weft.io.zarr.ZarrDestination;
import weft.kernel.Blocks;
import weft.kernel.Monitor;

/**
 * Where a result goes.
 *
 * @param version what is written if the path names a store
 * @param compress whether a TIFF is deflated
 */
public record Target(Path path, OmeZarr version, boolean compress) {
  /** What the hosts say of the option. */
  public static final String COMPRESS_HELP = "Deflates a TIFF, without loss.";

  private static final int DEEPEST_PART = 16;
  private static final int FEWEST_PARTS = 64;

  public Target(Path path, OmeZarr version) {
    this(path, version, false);
  }

  /** Where such a path would be written, whatever the version. */
  public static Target at(Path path) {
    return new Target(path, OmeZarr.V0_4);
  }

  /**
   * Joins blocks of single planes along z, since stores have deep chunks and a shard should hold
   * many, for as long as enough parts are left to share out. It depends on the sizes alone.
   */
  public static Lattice parts(Lattice blocks) {
    Lattice parts = blocks;
    Box block = blocks.size();
    for (int depth = 2;
        block.depth() == 1
            && depth <= Math.min(DEEPEST_PART, blocks.shape().slices())
            && blocks.count() >= depth * FEWEST_PARTS;
        depth *= 2) {
      parts =
          new Lattice(
              blocks.shape(),
              new Box(0, 0, 0, block.width(), block.height(), depth),
              blocks.channels(),
              blocks.frames());
    }
    return parts;
  }

  public boolean isStore() {
    return !isTiff() && Registry.named(path) instanceof Zarr;
  }

  /** Whether the format can be written part by part. */
  public boolean takesParts() {
    return isStore() || isTiff();
  }

  /** Whether an output was begun here and can be taken up again. */
  public boolean isUnfinished() {
    return (isStore() && Stores.isUnfinished(path)) || Files.exists(Journal.fileOf(path));
  }

  /** Whether a file, or a store that is finished or not, is here. */
  public boolean exists() {
    return (isStore() && Files.isDirectory(path)) ? Stores.isStore(path) : Files.exists(path);
  }

  /** The output for an image with the axes, type and metadata of {@code model}. */
  public Destination destination(Image model, Lattice parts) throws IOException {
    return isStore()
        ? new ZarrDestination(path, model, version, parts)
        : TiffDestination.of(path, model, tiffStyle(), parts);
  }

  /**
   * Writes an image whole or not at all, in place of any that is there, on the calling thread.
   *
   * @param warnings hears of what the format cannot hold
   */
  public void write(Image image, Consumer<String> warnings) {
    Format format = Formats.writable("output", path);
    try {
      if (isStore()) {
        writeParts(image);
        return;
      }
      Drafts.write(
          path,
          draft -> {
            if (format instanceof Format.Writable whole) {
              try (OutputStream file =
                  new BufferedOutputStream(Files.newOutputStream(draft), 1 << 16)) {
                whole.write(image, file, warnings);
              }
            } else {
              TiffWriter.write(image, draft, tiffStyle());
            }
          });
    } catch (IOException e) {
      throw BadFile.named(path, e);
    }
  }

  private boolean isTiff() {
    return Registry.TIFF.names(path);
  }

  private TiffWriter.Style tiffStyle() {
    return new TiffWriter.Style(Registry.TIFF.extensionOf(path).startsWith(".ome"), compress);
  }

  private void writeParts(Image image) throws IOException {
    Blocks blocks = Blocks.of(image);
    Destination destination = destination(image, parts(blocks.lattice()));
    destination.begin("{}");
    for (int stage = 0; stage < destination.stages().size(); stage++) {
      for (long part = 0; part < destination.stages().get(stage).count(); part++) {
        destination.fill(stage, part, Destination.pulling(blocks, Monitor.NONE));
      }
    }
    destination.finish(image.metadata());
  }
}
