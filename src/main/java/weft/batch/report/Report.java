package weft.batch.report;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import weft.io.common.BadFile;
import weft.io.common.Drafts;
import weft.io.common.InputFile;
import weft.support.OptionException;

/** A file with a row for everything that a batch met. It is true whenever the run is killed. */
public interface Report extends Closeable {
  /** Adds a row. It is not thread-safe. */
  void add(Row row) throws IOException;

  /** Refuses a name of another kind, and unless there is leave, a file that is no report. */
  static void check(Path path, boolean overwrite) {
    if (!List.of("csv", "json", "html", "htm").contains(extension(path))) {
      throw OptionException.refusing("report", path, "a name that ends in .csv, .json or .html");
    }
    if (!overwrite && Files.isRegularFile(path) && !isReport(path)) {
      throw new OptionException(
          "report",
          path + " exists, and is no report of Weft's. Choose another name, or add --overwrite.");
    }
  }

  /** Whether the name is a page's, which has pictures. */
  static boolean isPage(Path path) {
    return extension(path).startsWith("htm");
  }

  /** Starts the report that the name's extension asks for, in place of any that is there. */
  static Report begin(Path path, Heading heading) throws IOException {
    Drafts.folderOf(path);
    return isPage(path)
        ? new Page(path, heading)
        : new RowFile(path, extension(path).equals("json"));
  }

  private static String extension(Path path) {
    String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
    return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
  }

  private static boolean isReport(Path path) {
    try (InputFile file = new InputFile(path, "")) {
      return file.start().contains(Page.MARK) || RowFile.startsOne(file.start());
    } catch (IOException e) {
      throw BadFile.named(path, e);
    }
  }
}
