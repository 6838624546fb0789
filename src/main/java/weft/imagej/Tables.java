package weft.imagej;

import ij.IJ;
import ij.WindowManager;
import ij.measure.ResultsTable;
import java.awt.GraphicsEnvironment;
import java.io.File;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import weft.measure.Table;
import weft.support.OptionException;

/** Adds a command's rows to Results, or to a window of their own. */
final class Tables {
  static final String RESULTS = "Results";

  /** ImageJ shows and saves three decimals, which leaves too few digits of a number below this. */
  private static final double SMALL = 0.1;

  private static final double DECIMAL_STEPS = 1000;

  /** ImageJ's code for scientific notation with five digits. */
  private static final int SCIENTIFIC = -4;

  private Tables() {}

  /** Refuses a title before the work is done. */
  static void checkTitle(String title) {
    if (title.isBlank()) {
      throw new OptionException(
          MacroCall.TABLE, "it has no value. It accepts the title of a window.");
    }
    if (title.equals("Log")
        || (!title.equals(RESULTS)
            && WindowManager.getFrame(title) != null
            && ResultsTable.getResultsTable(title) == null)) {
      throw new OptionException(
          MacroCall.TABLE, "the window '" + title + "' holds no table. Choose another title.");
    }
  }

  /**
   * {@code label} names the image in each row. Without one, the rows of a batch name their file.
   */
  static synchronized void add(Table table, String label, String title) {
    if (title.equals(RESULTS)) {
      append(table, label, ResultsTable.getResultsTable());
      ResultsTable.getResultsTable().show(RESULTS);
      return;
    }
    boolean headless = GraphicsEnvironment.isHeadless();
    ResultsTable own =
        headless
            ? HeadlessTables.bringToFront(title)
            : Objects.requireNonNullElseGet(ResultsTable.getResultsTable(title), ResultsTable::new);
    own.setNaNEmptyCells(true);
    int before = own.size();
    append(table, label, own);
    for (int row = before; row < own.size(); row++) {
      keepDigits(own, row);
    }
    if (headless) {
      IJ.log(title + "\n" + own.getColumnHeadings());
      IntStream.range(before, own.size()).forEach(row -> IJ.log(own.getRowAsString(row)));
    } else {
      own.show(title);
    }
  }

  private static void append(Table table, String label, ResultsTable target) {
    for (List<Object> row : table.rows()) {
      target.incrementCounter();
      target.addLabel(
          label.isEmpty() && table.columns().get(0).equals("file")
              ? new File(row.get(0).toString()).getName()
              : label);
      for (int i = 0; i < row.size(); i++) {
        if (row.get(i) instanceof Number number) {
          target.addValue(table.columns().get(i), number.doubleValue());
        } else {
          target.addValue(table.columns().get(i), row.get(i).toString());
        }
      }
    }
  }

  private static void keepDigits(ResultsTable table, int row) {
    for (int column = 0; column <= table.getLastColumn(); column++) {
      double size = table.columnExists(column) ? Math.abs(table.getValueAsDouble(column, row)) : 0;
      if (size < SMALL && Math.rint(size * DECIMAL_STEPS) / DECIMAL_STEPS != size) {
        table.setDecimalPlaces(column, SCIENTIFIC);
      }
    }
  }
}
