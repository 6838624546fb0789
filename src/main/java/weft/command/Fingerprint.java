package weft.command;

import java.io.File;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.StringJoiner;
import java.util.zip.CRC32C;
import weft.image.Image;
import weft.image.Metadata;
import weft.image.Selection;
import weft.io.JobState;
import weft.kernel.Monitor;

/** Tells whether a command reads what it read before, where its images come from no file. */
final class Fingerprint {
  private Fingerprint() {}

  /** Of the input, and of the images and files that options name. Every pixel is read once. */
  static String of(ImageCommand command, Monitor monitor) {
    StringJoiner parts = new StringJoiner("; ").add(of(command.image(), monitor));
    for (Option option : Descriptor.of(command.getClass()).options()) {
      Object value = option.get(command);
      if (value instanceof Image image) {
        parts.add(of(image, monitor));
      } else if (value instanceof File file && option.namesInput(file.getPath())) {
        parts.add(JobState.fingerprint(file.toPath()));
      }
    }
    return parts.toString();
  }

  private static String of(Image image, Monitor monitor) {
    CRC32C sum = new CRC32C();
    Metadata metadata = image.metadata();
    sum.update((metadata.scale() + " " + metadata.isRgb()).getBytes(StandardCharsets.UTF_8));
    image.copyTo(
        (plane, x, y, rows) -> {
          monitor.checkCancelled();
          ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * rows[0].length);
          for (double[] row : rows) {
            bytes.asDoubleBuffer().put(row);
            sum.update(bytes.array());
          }
        });
    Selection selection = metadata.selection();
    for (int y = 0; selection != null && y < image.shape().height(); y++) {
      for (int x = 0; x < image.shape().width(); x++) {
        sum.update(selection.contains(x, y) ? 1 : 0);
      }
    }
    return image.shape() + ", checksum " + Long.toHexString(sum.getValue());
  }
}
