package weft.batch.report;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import weft.io.Tables;
import weft.measure.Table;
import weft.support.Text;

/** A report as CSV or JSON. One write adds a row and the file's ending, so it is always whole. */
final class RowFile implements Report {
  private static final List<String> COLUMNS =
      List.of("input", "output", "status", "message", "sigma", "noise", "seconds", "series");
  private static final String BETWEEN = " | ";
  private static final String JSON_ENDING = "\n]\n";

  /** It has no buffer, and unlike a channel it survives an interrupt. */
  private final RandomAccessFile file;

  private final boolean json;
  private long end;
  private boolean empty = true;

  RowFile(Path path, boolean json) throws IOException {
    this.json = json;
    Files.write(path, new byte[0]);
    file = new RandomAccessFile(path.toFile(), "rw");
    try {
      append(json ? "[" : Tables.csvLine(COLUMNS));
    } catch (IOException e) {
      file.close();
      throw e;
    }
  }

  /** Whether a text starts as these files do, or is empty. */
  static boolean startsOne(String start) {
    return start.matches("(?s)|input,output,status,message,.*|\\[\\s*(]\\s*|\\{\\s*\"input\":.*)");
  }

  @Override
  public void add(Row row) throws IOException {
    Table table =
        new Table("", COLUMNS)
            .add(
                row.input(),
                row.output(),
                Text.of(row.status()),
                String.join(BETWEEN, row.messages()),
                row.evidence().sigma(),
                String.join(BETWEEN, row.evidence().noise()),
                Math.rint(1000 * row.seconds()) / 1000,
                row.series() > 0 ? row.series() : Double.NaN);
    if (json) {
      String array = Tables.json(table);
      append((empty ? "" : ",") + array.substring(1, array.length() - JSON_ENDING.length()));
    } else {
      append(Tables.csvLine(table.rows().get(0)));
    }
    empty = false;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private void append(String text) throws IOException {
    String ending = json ? JSON_ENDING : "";
    byte[] bytes = (text + ending).getBytes(StandardCharsets.UTF_8);
    file.seek(end);
    try {
      file.write(bytes);
    } catch (IOException e) {
      takeBack(ending, e);
      throw e;
    }
    end += bytes.length - ending.length();
  }

  /** A full disk must not leave half a row. */
  private void takeBack(String ending, IOException failure) {
    try {
      file.setLength(end);
      file.seek(end);
      file.write(ending.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      failure.addSuppressed(e);
    }
  }
}
