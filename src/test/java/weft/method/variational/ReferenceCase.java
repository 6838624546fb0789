package weft.method.variational;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import weft.image.Image;
import weft.io.Formats;
import weft.kernel.Monitor;
import weft.measure.Table;
import weft.method.variational.TotalVariation.Colour;
import weft.pipeline.Filtering;
import weft.pipeline.Link;
import weft.pipeline.MemorySink;
import weft.pipeline.Options;
import weft.pipeline.Runner;
import weft.pipeline.Spreader;
import weft.pipeline.Step;
import weft.testing.Data;

/** A row of cases.tsv: a small problem whose least energy was computed independently. */
public record ReferenceCase(
    String name,
    Image input,
    TotalVariation method,
    Image minimiser,
    double least,
    double atInput) {
  /** Every case, with alpha and beta given. */
  public static List<ReferenceCase> all() {
    try {
      return Files.readAllLines(Data.reference("cases.tsv")).stream()
          .skip(1)
          .map(line -> parse(line.split("\t", -1)))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static ReferenceCase named(String name) {
    return all().stream().filter(row -> row.name.equals(name)).findFirst().orElseThrow();
  }

  private static ReferenceCase parse(String[] cells) {
    TotalVariation method =
        switch (cells[0]) {
          case "deblur" -> TotalVariation.deblurring(read(cells[2]));
          case "inpaint" -> TotalVariation.inpainting(read(cells[2]));
          case "colour" -> TotalVariation.defaults().withColour(Colour.GLOBAL);
          case "colour_coupled" -> TotalVariation.defaults().withColour(Colour.COUPLED);
          default -> TotalVariation.defaults();
        };
    return new ReferenceCase(
        cells[0],
        read(cells[1]),
        method.withAlpha(Double.parseDouble(cells[4])).withBeta(Double.parseDouble(cells[5])),
        read(cells[3]),
        Double.parseDouble(cells[6]),
        Double.parseDouble(cells[7]));
  }

  static Image read(String file) {
    return Formats.read(Data.reference(file));
  }

  /** The energy at the start and after each step of a variant of the method. */
  public double[] energies(TotalVariation variant) {
    return trace(variant, input).numbers("energy");
  }

  /** How far an energy lies above the least, as a share of it. */
  public double gap(double[] energies) {
    return energies[energies.length - 1] / least - 1;
  }

  static Table trace(TotalVariation method, Image image) {
    List<Step> steps =
        Filtering.steps(
            method,
            Options.defaults().withMode(Options.Mode.VOLUME),
            new Filtering.Wishes("", "", false, true, null));
    return new Runner(monitor -> image, Link.of(steps, "", 0, 1), new MemorySink(), Monitor.NONE)
        .run(Spreader.onThreads(1))
        .table();
  }

  @Override
  public String toString() {
    return name;
  }
}
