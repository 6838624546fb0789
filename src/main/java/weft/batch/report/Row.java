package weft.batch.report;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * What became of one file or folder that a batch met.
 *
 * @param series from 1, where every series of the file has a row; else 0
 * @param output empty if there is no result in a file
 * @param reason why it was kept, skipped or failed
 * @param seconds NaN if no work was begun
 */
public record Row(
    String input,
    int series,
    String output,
    Status status,
    String reason,
    Evidence evidence,
    double seconds) {
  /** The row of something that is settled before the work starts. */
  public static Row of(Path path, Status status, String reason) {
    return new Row(path.toString(), 0, "", status, reason, Evidence.NONE, Double.NaN);
  }

  String label() {
    return input + (series > 0 ? ", series " + series : "");
  }

  /** The reason, and then the warnings. */
  List<String> messages() {
    return Stream.concat(Stream.of(reason), evidence.warnings().stream())
        .filter(message -> !message.isEmpty())
        .toList();
  }
}
