package weft.measure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The data of a plot, or of a page of plots. Hosts draw it, in windows or as a PNG.
 *
 * @param logarithmic whether both axes are
 * @param page if there is one, it is all that is drawn
 */
public record Chart(
    String title,
    String labelX,
    String labelY,
    List<Series> series,
    boolean logarithmic,
    @Nullable Page page) {
  /** How a series is drawn. */
  public enum Style {
    LINE,
    POINTS
  }

  /** One curve and its entry in the legend. Curves without names have no legend. */
  public record Series(String name, Style style, double[] x, double[] y) {}

  /** A height map, four plots and some lines of figures, under a title and a subtitle. */
  public record Page(String subtitle, Relief map, List<Chart> plots, List<String> figures) {}

  /** Heights to be shown in colour, from {@code low} to {@code high}, and the map's true size. */
  public record Relief(
      double[][] heights,
      double low,
      double high,
      String heightUnit,
      double width,
      double height,
      String unit) {}

  /** One plot with linear axes. */
  public Chart(String title, String labelX, String labelY, List<Series> series) {
    this(title, labelX, labelY, series, false, null);
  }

  /** A page. */
  public Chart(String title, Page page) {
    this(title, "", "", List.of(), false, page);
  }

  /** What a host with windows shows, each by itself. A page's own curves come last, in front. */
  public List<Chart> plots() {
    if (page == null) {
      return List.of(this);
    }
    List<Chart> plots = new ArrayList<>(page.plots());
    plots.sort(Comparator.comparing(plot -> plot.series().equals(series)));
    return plots;
  }
}
