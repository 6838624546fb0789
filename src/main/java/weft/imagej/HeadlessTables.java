package weft.imagej;

import ij.measure.ResultsTable;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for the windows of tables where there is no display. ImageJ finds a table only through
 * its window, so {@link HeadlessPatches} has its macro functions ask here first.
 */
public final class HeadlessTables {
  private static final Map<String, ResultsTable> TITLED = new HashMap<>();

  private static @Nullable ResultsTable front;

  /** Results comes to the front when it changes. This is its size when another table came. */
  private static int resultsSize;

  private HeadlessTables() {}

  /** The table of that title, which is made if there is none. */
  static synchronized ResultsTable bringToFront(String title) {
    ResultsTable table = TITLED.computeIfAbsent(title, absent -> new ResultsTable());
    select(title);
    return table;
  }

  /** The table of that title; without a title, the one in front. Null leaves it to ImageJ. */
  public static synchronized @Nullable ResultsTable find(@Nullable String title) {
    return title != null
        ? TITLED.get(title)
        : ResultsTable.getResultsTable().size() == resultsSize ? front : null;
  }

  /** Follows the choice of a window, and tells whether it is one of these. */
  public static synchronized boolean select(String title) {
    front = TITLED.get(title);
    resultsSize = ResultsTable.getResultsTable().size();
    return front != null;
  }

  /** Follows the closing of a window. */
  public static synchronized void close(String title) {
    ResultsTable closed = TITLED.remove(title);
    front = Objects.equals(front, closed) ? null : front;
  }
}
