package weft.io.tiff;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import weft.image.Image;
import weft.image.Lattice;
import weft.image.Metadata;
import weft.io.common.PartFile;

/** A TIFF under a hidden name, which gets its directories and its own name when it is finished. */
public final class TiffDestination extends PartFile {
  private final Path path;
  private final TiffWriter writer;

  private TiffDestination(Path path, TiffWriter writer, Lattice parts) {
    super(path, writer.planes(), parts);
    this.path = path;
    this.writer = writer;
  }

  /** {@code model} gives the result's axes and type; its pixels are not read. */
  public static TiffDestination of(Path path, Image model, TiffWriter.Style style, Lattice parts) {
    return new TiffDestination(path, new TiffWriter(pixelsOf(path), model, style), parts);
  }

  @Override
  public void finish(Metadata metadata) throws IOException {
    super.finish(metadata);
    Files.move(writer.finish(metadata, packedOf(path)), path, StandardCopyOption.ATOMIC_MOVE);
    discard(path);
  }
}
