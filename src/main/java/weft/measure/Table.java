package weft.measure;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Rows of numbers and text under named columns. Hosts turn it into CSV, JSON or a window. */
public final class Table implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String title;
  private final List<String> columns;
  private final List<List<Object>> rows = new ArrayList<>();

  private @Nullable Serializable source;

  public Table(String title, List<String> columns) {
    this.title = title;
    this.columns = List.copyOf(columns);
  }

  public Table(String title, String... columns) {
    this(title, List.of(columns));
  }

  /** Adds a row: a number or a string for each column. NaN stands for "no value". */
  public Table add(Object... cells) {
    if (cells.length != columns.size()) {
      throw new IllegalArgumentException(cells.length + " cells for the columns " + columns);
    }
    rows.add(List.of(cells));
    return this;
  }

  /** Attaches what the rows sum up, for a batch that pools its inputs' findings. */
  public Table summing(Serializable whole) {
    source = whole;
    return this;
  }

  /** What {@link #summing} attached. */
  public <S> S source(Class<S> type) {
    return type.cast(Objects.requireNonNull(source));
  }

  public String title() {
    return title;
  }

  public List<String> columns() {
    return columns;
  }

  public List<List<Object>> rows() {
    return Collections.unmodifiableList(rows);
  }

  /** The values of a numeric column. */
  public double[] numbers(String column) {
    int index = columns.indexOf(column);
    return rows.stream().mapToDouble(row -> ((Number) row.get(index)).doubleValue()).toArray();
  }
}
