package weft.command;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.Priority;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import weft.image.Axis;
import weft.image.Image;
import weft.image.Shape;
import weft.kernel.Monitor;
import weft.kernel.transform.Band;
import weft.kernel.transform.Transform;
import weft.measure.Chart;
import weft.measure.Table;
import weft.support.Internal;
import weft.tool.BandChoice;
import weft.tool.BandEnergies;
import weft.tool.Decomposition;

/** Takes an image apart by scale and direction. */
@Plugin(
    type = Command.class,
    name = "decompose",
    menuPath = "Plugins>Weft>Weft Decompose",
    visible = false,
    headless = true,
    priority = Priority.LOW,
    description = "Keeps or removes chosen scales and directions, and measures the energy in each.")
public final class DecomposeCommand extends ToolCommand {
  private static final int MOST_LEVELS = 8;

  /** What happens to the chosen bands. */
  public enum Action {
    KEEP,
    REMOVE
  }

  @Parameter(
      label = "Action",
      description =
          "Keep only the chosen bands, or remove them. The two results add up to the input.")
  Action action = Action.KEEP;

  @Parameter(
      label = "Scales",
      description =
          "All, or a list such as 1,3-4. Scale 1 is the finest; coarse is what lies beyond the last, with the mean.")
  String scales = "all";

  @Parameter(
      label = "From angle (degrees)",
      description =
          "The direction in which features run, anticlockwise from the horizontal. 170 to 10 passes through the horizontal.")
  double from;

  @Parameter(
      label = "To angle (degrees)",
      description =
          "The end of the range of directions. Any range short of 180 degrees leaves out the coarse band.")
  double to = 180;

  @Parameter(
      label = "Each band as a slice",
      description = "Returns a stack with one labelled slice for each band, instead of their sum.")
  boolean bands;

  @Parameter(
      label = "Plot the energy",
      style = SUGGESTED,
      description = "Also plots the energy by scale and angle.")
  boolean plot;

  @Parameter(
      label = "Shortest wavelength (length units)",
      style = ADVANCED,
      description =
          "Chooses only bands of at least this wavelength, in the unit of the pixel size or with its own, as in 8um.")
  double shortest;

  @Parameter(
      label = "Longest wavelength (length units)",
      required = false,
      style = ADVANCED,
      description =
          "Chooses only bands of at most this wavelength, in the unit of the pixel size. With auto there is no limit.")
  @Nullable Double longest;

  @Parameter(
      label = "Transform",
      style = ADVANCED,
      description =
          "Curvelets part lines by direction; wave atoms part stripes more finely by wavelength.")
  Transform.Kind transform = Transform.Kind.CURVELET;

  @Parameter(
      label = "Number of scales",
      required = false,
      style = ADVANCED,
      description =
          "From 1 to 8, each an octave; with auto, 4 for curvelets and 3 for wavelets, or as many as shortest and longest need. Wave atoms have 2.")
  @Nullable Integer levels;

  @Parameter(
      label = "Number of directions",
      required = false,
      style = ADVANCED,
      description =
          "Of the finest curvelets: an even number from 6 to 96; with auto, 24. It halves at every second scale.")
  @Nullable Integer directions;

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable Image result;

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable Table table;

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable Chart chart;

  @Internal
  @Override
  public void check() {
    choice().scaleNumbers(Transform.of(transform, levels, directions).scales() + 1);
  }

  @Override
  void work(Monitor monitor) {
    Decomposition parts =
        new Decomposition(
            image().with(resultMetadata("decompose").withSelection(image().metadata().selection())),
            frame(monitor),
            threads(),
            monitor);
    List<Band> kept = parts.bands(choice(), action == Action.REMOVE);
    Image output = bands ? parts.stack(kept) : parts.sum(kept);
    BandEnergies energies = parts.energies();
    table = energies.table(kept);
    chart = plot ? energies.chart() : null;
    result = output;
  }

  private BandChoice choice() {
    return new BandChoice(
        scales, shortest, Objects.requireNonNullElse(longest, Double.POSITIVE_INFINITY), from, to);
  }

  /** With auto, enough scales to reach the wavelengths that were asked for. */
  private Transform frame(Monitor monitor) {
    Transform given = Transform.of(transform, levels, directions);
    Shape shape = image().shape();
    double pixels =
        Math.min(
            Math.max(shape.width(), shape.height()),
            Math.max(shortest, Objects.requireNonNullElse(longest, 0.0))
                / Math.min(image().spacing(Axis.X), image().spacing(Axis.Y)));
    // Scale s holds the wavelengths from 2^s to 2^(s+1) pixels.
    int needed = Math.getExponent(Math.nextDown(pixels));
    boolean free =
        levels == null && transform != Transform.Kind.WAVE_ATOM && !scales.matches(".*\\d.*");
    int chosen = free ? Math.max(given.scales(), Math.min(needed, MOST_LEVELS)) : given.scales();
    if (needed > chosen) {
      monitor.warn(
          "All wavelengths above "
              + (2 << chosen)
              + " pixels are one band here, so 'shortest' and 'longest' cannot part them."
              + " Weft Flatten Surface takes any cut-off.");
    }
    return Transform.of(transform, chosen, directions);
  }
}
