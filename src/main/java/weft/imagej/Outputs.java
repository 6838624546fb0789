package weft.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.macro.Interpreter;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.command.Descriptor;
import weft.command.WeftCommand;
import weft.image.Image;
import weft.io.Charts;
import weft.io.ImagePluses;
import weft.measure.Chart;
import weft.measure.Table;
import weft.pipeline.Outcome;

/**
 * Shows what a command made.
 *
 * @param origin the input, if the command takes one
 */
record Outputs(Descriptor descriptor, WeftCommand command, @Nullable Origin origin) {
  /** The title that the command gives its table, if it made one. */
  Optional<String> tableTitle() {
    return values(Table.class).map(Table::title).findFirst();
  }

  /** Shows the table under that title, and the result last, so that it is the active image. */
  void show(String tableTitle) {
    values(Table.class)
        .forEach(table -> Tables.add(table, origin == null ? "" : origin.title(), tableTitle));
    values(Chart.class).forEach(Outputs::show);
    values(List.class).forEach(images -> ((List<?>) images).forEach(image -> show((Image) image)));
    descriptor.outputs().stream()
        .sorted(Comparator.comparing(output -> output.name().equals(Outcome.RESULT)))
        .map(output -> output.get(command))
        .filter(Image.class::isInstance)
        .forEach(image -> show((Image) image));
  }

  /** For a macro's next line: without a result, the input stays active, and not a plot. */
  void leaveAnImageActive() {
    if (origin != null
        && values(Image.class).findAny().isEmpty()
        && values(Chart.class).findAny().isPresent()
        && WindowManager.getImage(origin.id()) != null) {
      IJ.selectWindow(origin.id());
    }
  }

  private <T> Stream<T> values(Class<T> type) {
    return descriptor.outputs().stream()
        .map(output -> output.get(command))
        .filter(type::isInstance)
        .map(type::cast);
  }

  /** In a plot window, which can list and save its numbers; without windows, as a picture. */
  private static void show(Chart chart) {
    if (IJ.getInstance() == null || Interpreter.isBatchMode()) {
      Charts.toImagePlus(chart).show();
    } else {
      chart.plots().forEach(plot -> Charts.toPlot(plot).show());
    }
  }

  private void show(Image image) {
    ImagePlus shown = ImagePluses.toImagePlus(image);
    shown.setTitle(WindowManager.makeUniqueName(shown.getTitle()));
    if (origin != null) {
      origin.passTo(shown);
    }
    shown.show();
  }
}
