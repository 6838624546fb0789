package weft.io.surface;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import weft.io.common.Decimals;
import weft.io.common.TextFile;

/** A look at the start of a text, which tells a map from notes, a table or a profile. */
final class TextSurvey {
  private static final int SURVEYED_CHARACTERS = 1 << 18;
  private static final int LONGEST_HEADER = 10_000;
  private static final int LONGEST_HEADER_CHARACTERS = 1 << 22;
  private static final int SHORTEST_PROFILE = 8;

  /** The lines that are mostly numbers. */
  private final List<String> rows = new ArrayList<>();

  /** The other lines, but for comments. */
  private final List<String> prose = new ArrayList<>();

  private final MatrixHeader header = new MatrixHeader();
  private String heading = "";

  TextSurvey(Path path) throws IOException {
    try (TextFile file = new TextFile(path)) {
      int characters = 0;
      int skipped = 0;
      for (String line = file.next();
          line != null
              && characters < SURVEYED_CHARACTERS
              && (characters > 0 || file.number() < LONGEST_HEADER);
          line = file.next()) {
        boolean comment = Dialect.isComment(line.strip());
        if (!comment && Dialect.isNumeric(line)) {
          rows.add(line);
          characters += line.length();
        } else if (!line.isBlank() && skipped < LONGEST_HEADER_CHARACTERS) {
          skipped += line.length() + 64;
          header.add(line);
          if (!comment) {
            prose.add(line);
          }
          heading = !rows.isEmpty() ? heading : comment ? "" : line;
        }
      }
    }
  }

  /** The first lines that are mostly numbers; none if the file is no matrix. */
  List<String> rows() {
    return rows;
  }

  /** Why the text is not meant as a map, or "" if it may be one, whole or damaged. */
  String whyNoMap() {
    // Comments with nothing after them are a map's header, whose rows were lost.
    if (header.describesAMap() || (rows.isEmpty() && prose.isEmpty())) {
      return "";
    }
    if (rows.isEmpty()) {
      return prose.size() > 1
              && prose.stream().skip(1).allMatch(line -> line.matches("(?s)(?=.*\\d).*[,;\t].*"))
          ? "it is a table of words and numbers"
          : "it holds no rows of numbers";
    }
    Dialect dialect = new Dialect(Dialect.separatorOf(rows), "");
    List<List<String>> cells = rows.stream().map(row -> filled(dialect, row)).toList();
    int width = cells.get(cells.size() - 1).size();
    long plain =
        rows.stream()
            .filter(
                row ->
                    !row.replaceAll("(?i)nan|inf|\\d[ed]|#?n/?a|bad|null|none|#\\S+", "")
                        .matches("(?s).*\\p{L}.*"))
            .count();
    long worded =
        rows.size()
            - plain
            + prose.stream()
                .filter(
                    line ->
                        width > 1
                            && dialect.cells(line).size() == width
                            && filled(dialect, line).size() == width)
                .count();
    if (isProfile(cells)) {
      return "it is a profile, a list of positions and heights, and not a map";
    }
    if (plain == 0
        || (worded > 1 && worded >= plain)
        || namesColumns(filled(dialect, heading), width)) {
      return "it is a table of words and numbers";
    }
    return "";
  }

  private static List<String> filled(Dialect dialect, String line) {
    return dialect.cells(line).stream().filter(cell -> !cell.isEmpty()).toList();
  }

  /** Whether a heading gives each column a meaning, unlike V1, V2, V3 or a, b, c or x, y, z. */
  private static boolean namesColumns(List<String> names, int width) {
    if (width < 2
        || names.size() > width
        || names.size() < Math.max(2, width - 1)
        || PointList.isHeading(names)
        || names.stream()
            .anyMatch(
                name -> Decimals.parse(name) != null || name.endsWith(":") || name.contains("="))) {
      return false;
    }
    List<String> later = names.subList(names.size() > 2 ? 1 : 0, names.size());
    return !later.stream()
            .allMatch(name -> name.matches("[A-Z]{1,3}|[a-z]") && names.get(0).matches("(?i)a"))
        && later.stream().map(name -> name.replaceAll("[-+.,\\d]+", "")).distinct().count() > 1;
  }

  /** Two columns of which the first only rises or falls, or two rows with an even first one. */
  private static boolean isProfile(List<List<String>> cells) {
    if (cells.size() == 2 && cells.get(0).size() >= SHORTEST_PROFILE) {
      return Coordinates.areEven(numbers(cells.get(0).stream()))
          && !Coordinates.areEven(numbers(cells.get(1).stream()));
    }
    return cells.size() >= SHORTEST_PROFILE
        && cells.stream().allMatch(row -> row.size() <= 2)
        && cells.stream().anyMatch(row -> row.size() == 2)
        && Coordinates.areOrdered(
            numbers(cells.stream().filter(row -> !row.isEmpty()).map(row -> row.get(0))));
  }

  private static double[] numbers(Stream<String> cells) {
    return cells
        .mapToDouble(cell -> Objects.requireNonNullElse(Decimals.parse(cell), Double.NaN))
        .toArray();
  }
}
