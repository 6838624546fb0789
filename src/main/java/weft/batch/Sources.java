package weft.batch;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.image.Image;
import weft.io.ImageFile;
import weft.io.JobState;
import weft.io.ReadOptions;
import weft.io.common.BadFile;
import weft.kernel.Monitor;
import weft.support.WeftException;

/** Opens a batch's inputs. A file stays open from its first series to its last. */
public final class Sources implements Serializable {
  private static final long serialVersionUID = 1L;

  /** What a job's record calls the reading of its input. */
  static final String OPEN = "open";

  private final ReadOptions options;
  private transient @Nullable Map<Path, ImageFile> files;

  public Sources(ReadOptions options) {
    this.options = options;
  }

  public ReadOptions options() {
    return options;
  }

  /** The number of series in a file; 1 if it cannot be read, so that one item reports why. */
  public int count(Path input) {
    try (ImageFile file = ImageFile.open(input, options)) {
      return file.series().size();
    } catch (WeftException e) {
      return 1;
    }
  }

  /** A file's image for a look before the run, which will give its warnings. */
  Image peek(Path input) {
    try (ImageFile file = ImageFile.open(input, options)) {
      return file.image(warning -> {});
    }
  }

  /** An item's image. It refuses {@code outputs} that are further files of the same data set. */
  Image open(Item item, List<Path> outputs, Monitor monitor) {
    Image[] image = new Image[1];
    // Within the map's lock, no other thread can close the file.
    files()
        .compute(
            item.input(),
            (path, known) -> {
              ImageFile file = known != null ? known : ImageFile.open(path, options);
              try {
                image[0] =
                    item.series() > 0
                        ? file.image(item.series(), monitor::warn)
                        : file.image(monitor::warn);
                requireApart(file.parts(), outputs);
                return file;
              } catch (RuntimeException e) {
                if (known == null) {
                  file.close();
                }
                throw e;
              }
            });
    return image[0];
  }

  /** Closes an item's file, unless a later series will need it. */
  void release(Item item) {
    files()
        .computeIfPresent(
            item.input(),
            (path, file) -> {
              if (item.series() > 0 && item.series() < file.series().size()) {
                return file;
              }
              file.close();
              return null;
            });
  }

  /** How an item is read, for a job's state; nothing if it is read plainly. */
  Stream<JobState.Call> asCall(Item item) {
    String series = item.series() > 0 ? Integer.toString(item.series()) : options.series();
    return series.isEmpty() && options.pages().isEmpty()
        ? Stream.empty()
        : Stream.of(
            new JobState.Call(OPEN, Map.of("series", series, "pages", options.pages()), Map.of()));
  }

  private static void requireApart(Set<Path> parts, List<Path> outputs) {
    for (Path output : parts.isEmpty() ? List.<Path>of() : outputs) {
      try {
        for (Path part : parts) {
          if (Files.exists(output) && Files.exists(part) && Files.isSameFile(part, output)) {
            throw new WeftException(
                output
                    + " is a part of the input, and inputs are never changed. Choose another"
                    + " output.");
          }
        }
      } catch (IOException e) {
        throw BadFile.named(output, e);
      }
    }
  }

  private synchronized Map<Path, ImageFile> files() {
    if (files == null) {
      files = new ConcurrentHashMap<>();
    }
    return files;
  }
}
