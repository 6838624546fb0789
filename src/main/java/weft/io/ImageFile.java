package weft.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import weft.image.Acquisition;
import weft.image.Image;
import weft.image.Metadata;
import weft.image.PixelType;
import weft.io.common.BadFile;
import weft.io.common.Decimals;
import weft.io.common.InputFile;
import weft.io.common.Series;
import weft.support.WeftException;

/**
 * A file or store with its list of images. Every failure is a {@link WeftException} that names it.
 *
 * <pre>{@code
 * try (ImageFile file = ImageFile.open(path, options)) {
 *   Image image = file.image(monitor::warn);
 * }
 * }</pre>
 *
 * <p>An image outlives its {@code ImageFile}: reading its pixels opens the file again.
 */
public final class ImageFile implements AutoCloseable {
  /** The names of the facts in an image's {@link Acquisition} that say which series it is. */
  public static final String NUMBER = "series";

  public static final String NAME = "series name";
  public static final String FORMAT = "format";

  private static final int MOST_NAMED = 8;

  private final InputFile file;
  private final ReadOptions options;
  private final List<Series> series;

  /** Those that hold for every series. */
  private final List<String> fileWarnings;

  private interface Reading<T> {
    T get() throws IOException;
  }

  private ImageFile(Path path, ReadOptions options) throws IOException {
    this.options = options;
    file = new InputFile(path, options.bioformats());
    try {
      series = Registry.formatOf(file).series(file);
      if (series.isEmpty()) {
        throw new BadFile(
            "it holds no image, only curves or settings. Export a map from the instrument's software.");
      }
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
    fileWarnings = file.takeWarnings();
  }

  public static ImageFile open(Path path, ReadOptions options) {
    return naming(path, () -> new ImageFile(path, options));
  }

  /** The images in the file; at least one. */
  public List<Series> series() {
    return series;
  }

  /** The image that the options name. If they name none of several, a warning lists the others. */
  public synchronized Image image(Consumer<String> warnings) {
    return image(naming(file.path(), this::chosen), warnings);
  }

  /**
   * A series, from 1, titled with the file's name. Its pixels stay in the file if they can.
   *
   * @param warnings hears of whatever the file holds and the image leaves out
   */
  public synchronized Image image(int number, Consumer<String> warnings) {
    return naming(
        file.path(),
        () -> {
          Series one = series.get(number - 1);
          Image image = one.opener().open();
          Stream.concat(fileWarnings.stream(), file.takeWarnings().stream())
              .distinct()
              .forEach(warnings);
          Metadata metadata =
              image
                  .metadata()
                  .withTitle(String.valueOf(file.path().getFileName()))
                  .withFact(NUMBER, Integer.toString(number))
                  .withFact(NAME, one.name())
                  .withFact(FORMAT, one.format());
          if (series.size() > 1) {
            metadata =
                metadata.withNote(
                    "Series " + label(number) + " of " + series.size() + " in the file.");
          }
          if (image.pixelType() == PixelType.UINT8) {
            metadata = metadata.withFact(Acquisition.FROM_BYTES, "true");
          }
          return options.pages().isEmpty()
              ? image.with(metadata)
              : PageOrder.apply(image.with(metadata), options.pages());
        });
  }

  /** The other files that the images opened so far are read from. */
  public Set<Path> parts() {
    return file.parts();
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw BadFile.named(file.path(), e);
    }
  }

  private int chosen() throws BadFile {
    String wanted = options.series();
    if (wanted.isEmpty() || (options.wantsAllSeries() && series.size() == 1)) {
      int number = numbers().filter(each -> series.get(each - 1).preferred()).findFirst().orElse(1);
      if (series.size() > 1) {
        file.warn(
            "the file holds "
                + series.size()
                + " series, and only "
                + label(number)
                + " was read, not "
                + labels(numbers().filter(each -> each != number))
                + ". Choose with the option series: a number, a name or all.");
      }
      return number;
    }
    if (wanted.matches("\\d{1,9}") && Integer.parseInt(wanted) <= series.size()) {
      return Integer.parseInt(wanted);
    }
    int[] named =
        numbers().filter(each -> series.get(each - 1).name().equalsIgnoreCase(wanted)).toArray();
    if (named.length != 1) {
      throw new BadFile(
          named.length == 0
              ? "it has no series "
                  + Decimals.quoted(wanted)
                  + ". Choose one of "
                  + labels(numbers())
                  + "."
              : "several series have that name. Choose by number: "
                  + labels(Arrays.stream(named))
                  + ".");
    }
    return named[0];
  }

  private IntStream numbers() {
    return IntStream.rangeClosed(1, series.size());
  }

  private String labels(IntStream numbers) {
    int[] all = numbers.toArray();
    return Arrays.stream(all)
            .limit(MOST_NAMED)
            .mapToObj(this::label)
            .collect(Collectors.joining(", "))
        + (all.length > MOST_NAMED ? " and " + (all.length - MOST_NAMED) + " more" : "");
  }

  private String label(int number) {
    String name = series.get(number - 1).name();
    return number + (name.isEmpty() ? "" : " (" + Decimals.quoted(name) + ")");
  }

  private static <T> T naming(Path path, Reading<T> reading) {
    try {
      return reading.get();
    } catch (IOException e) {
      throw BadFile.named(path, e);
    } catch (WeftException e) {
      throw String.valueOf(e.getMessage()).startsWith(path + ": ")
          ? e
          : new WeftException(path + ": " + e.getMessage(), e);
    }
  }
}
