package weft.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.macro.Interpreter;
import ij.measure.ResultsTable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import weft.command.Descriptor;
import weft.command.Option;
import weft.command.WeftCommand;
import weft.image.Image;
import weft.io.Charts;
import weft.io.ImagePluses;
import weft.measure.Chart;
import weft.measure.Table;
import weft.pipeline.Outcome;

/** Shows what a command made, and leaves the right image active for a macro's next line. */
final class Outputs {
  private Outputs() {}

  /** Afterwards the result is the active image, or still the input if there is no result. */
  static void show(Descriptor descriptor, WeftCommand command, @Nullable ImagePlus input) {
    Image result = null;
    boolean shown = false;
    for (Option output : descriptor.outputs()) {
      Object value = output.get(command);
      if (value instanceof Table table) {
        addToResults(table, input == null ? "" : input.getTitle());
      } else if (value instanceof Chart chart) {
        show(chart);
        shown = true;
      } else if (value instanceof Image image && output.name().equals(Outcome.RESULT)) {
        result = image;
      } else if (value instanceof List<?> images) {
        images.forEach(image -> show((Image) image));
      } else if (value instanceof Image image) {
        show(image);
        shown = true;
      }
    }
    if (result != null) {
      show(result);
    } else if (shown && input != null && IJ.macroRunning()) {
      IJ.selectWindow(input.getID());
    }
  }

  /** In a plot window, which can list and save its numbers; without windows, as a picture. */
  private static void show(Chart chart) {
    if (IJ.getInstance() == null || Interpreter.isBatchMode()) {
      Charts.toImagePlus(chart).show();
    } else {
      chart.plots().forEach(plot -> Charts.toPlot(plot).show());
    }
  }

  private static void show(Image image) {
    ImagePlus shown = ImagePluses.toImagePlus(image);
    shown.setTitle(WindowManager.makeUniqueName(shown.getTitle()));
    shown.show();
  }

  /** All tables go to Results, the only one that a headless macro can read. */
  private static void addToResults(Table table, String label) {
    ResultsTable results = ResultsTable.getResultsTable();
    for (List<Object> row : table.rows()) {
      results.incrementCounter();
      results.addLabel(label);
      for (int i = 0; i < row.size(); i++) {
        if (row.get(i) instanceof Number number) {
          results.addValue(table.columns().get(i), number.doubleValue());
        } else {
          results.addValue(table.columns().get(i), row.get(i).toString());
        }
      }
    }
    results.show("Results");
  }
}
