package weft.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import weft.io.Formats;
import weft.pipeline.Targets;
import weft.support.OptionException;

/**
 * Which files a user asks a batch to read and write. An empty text is an option that was left out.
 *
 * @param named the files and folders to read
 * @param output a file or a folder
 * @param format the extension of the files that go into a folder
 * @param plots a file or a folder
 * @param call the command line or the macro's line, for the report
 */
public record Request(
    List<Path> named,
    boolean recursive,
    String output,
    String format,
    String plots,
    String report,
    String call) {
  /** What the hosts say of each option. */
  public static final String RECURSIVE_HELP =
      "Searches the folders within a folder too, and mirrors them in the output.";

  public static final String REPORT_HELP =
      "Writes what became of every file: a .csv or .json with a row for each, or an .html page with"
          + " pictures.";
  public static final String RESUME_HELP =
      "Keeps the results that the same input and options gave before, and finishes those that were"
          + " interrupted.";
  public static final String OVERWRITE_HELP = "Replaces outputs that exist.";
  public static final String FORMAT_HELP = "The format of the files written into a folder.";
  public static final String NGFF_HELP =
      "The version of OME-Zarr written: 0.4, or 0.5 with sharding.";

  /** What these two options ask for outputs that exist. */
  public static Targets.Existing existing(boolean overwrite, boolean resume) {
    if (overwrite && resume) {
      throw new OptionException("resume", "it keeps what --overwrite replaces. Give one of them.");
    }
    return overwrite
        ? Targets.Existing.OVERWRITE
        : resume ? Targets.Existing.RESUME : Targets.Existing.REFUSE;
  }

  /** Whether a path is a folder to look into, as a store is not. */
  static boolean isFolder(Path path) {
    return Files.isDirectory(path) && !Formats.isReadable(path);
  }

  /** One name for a file, however it is reached, and whether or not it exists yet. */
  static Path identity(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException e) {
      Path absolute = path.toAbsolutePath().normalize();
      Path folder = absolute.getParent();
      return folder == null ? absolute : identity(folder).resolve(absolute.getFileName());
    }
  }
}
