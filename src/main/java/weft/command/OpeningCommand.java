package weft.command;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import weft.image.Image;
import weft.io.Formats;
import weft.io.ImageFile;
import weft.io.ReadOptions;
import weft.io.common.Samples;
import weft.kernel.Monitor;
import weft.support.Internal;

/** Opens a file of any format that Weft reads. Its subclasses are its two labels. */
@Internal
public abstract class OpeningCommand extends WeftCommand {
  @Parameter(
      label = "File",
      description = "The file. For an OME-Zarr, its folder or any file in it.")
  @Nullable File path;

  @Parameter(label = "Series", required = false, description = ReadOptions.SERIES_HELP)
  String series = "";

  @Parameter(label = "Pages", required = false, description = ReadOptions.PAGES_HELP)
  String pages = "";

  @Parameter(
      label = "Bio-Formats",
      required = false,
      style = ADVANCED,
      description = ReadOptions.BIOFORMATS_HELP + " Fiji needs none.")
  String bioformats = "";

  /** With {@code series=all}, those before the last. */
  @Parameter(type = ItemIO.OUTPUT)
  @Nullable List<Image> others;

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable Image result;

  OpeningCommand() {}

  @Override
  public final void check() {
    options();
  }

  @Override
  public final void execute(Monitor monitor) {
    Path file = Formats.wholeOf(Objects.requireNonNull(path).toPath());
    Consumer<String> warnings = warning -> monitor.warn(file.getFileName() + ": " + warning);
    List<Image> images = new ArrayList<>();
    try (ImageFile opened = ImageFile.open(file, options())) {
      for (int number = 1;
          number <= (options().wantsAllSeries() ? opened.series().size() : 1);
          number++) {
        monitor.checkCancelled();
        Image image =
            Formats.load(
                options().wantsAllSeries()
                    ? numbered(opened.image(number, warnings), file, number)
                    : opened.image(warnings));
        Samples.warnOfFloats(image, "ImageJ", warnings);
        images.add(image);
      }
    }
    result = images.remove(images.size() - 1);
    others = images.isEmpty() ? null : images;
  }

  private static Image numbered(Image image, Path file, int number) {
    return image.with(image.metadata().withTitle(Formats.stem(file) + "-s" + number));
  }

  private ReadOptions options() {
    return new ReadOptions(series.strip(), pages.strip(), bioformats.strip());
  }
}
