package weft.measure;

import java.util.List;

/** The data of a plot. Hosts draw it, in a window or as a PNG. */
public record Chart(String title, String labelX, String labelY, List<Series> series) {
  /** How a series is drawn. */
  public enum Style {
    LINE,
    POINTS
  }

  /** One curve and its entry in the legend. */
  public record Series(String name, Style style, double[] x, double[] y) {}
}
