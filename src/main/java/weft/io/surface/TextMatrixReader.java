package weft.io.surface;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Pixels;
import weft.image.Precision;
import weft.image.Shape;
import weft.io.common.BadFile;
import weft.io.common.Decimals;
import weft.io.common.InputFile;
import weft.io.common.TextFile;
import weft.support.Heap;

/** Reads a matrix of numbers, one row a line, in whatever way it was saved. */
final class TextMatrixReader {
  /** Fewer numbers than this may step evenly by chance. */
  private static final int FEWEST_SURE = 6;

  private final InputFile file;
  private final Dialect dialect;
  private final MatrixHeader header = new MatrixHeader();
  private final List<double[]> rows = new ArrayList<>();

  /** Lines of separators alone: how many rows came before each, and its line number. */
  private final List<int[]> bareLines = new ArrayList<>();

  private List<String> firstCells = List.of();
  private int firstLine;
  private boolean everyRowEndsEmpty = true;
  private boolean hasFractions;
  private long emptyCells;
  private long namedHoles;

  /** The cells of the last line of text above the matrix. */
  private List<String> heading = List.of();

  /** The error for a word in the first cell, unless it turns out to head the coordinates. */
  private @Nullable BadFile corner;

  private TextMatrixReader(InputFile file, Dialect dialect) {
    this.file = file;
    this.dialect = dialect;
  }

  static Image read(InputFile input) throws IOException {
    TextSurvey survey = new TextSurvey(input.path());
    String reason = survey.whyNoMap();
    if (survey.rows().isEmpty() || !reason.isEmpty()) {
      throw new BadFile(
          (reason.isEmpty() ? "it has a header but holds no rows of numbers" : reason)
              + ". A text matrix has one row of heights a line, and # in front of any heading.");
    }
    TextMatrixReader matrix = new TextMatrixReader(input, Dialect.of(survey.rows()));
    try (TextFile file = new TextFile(input.path())) {
      for (String line = file.next(); line != null; line = file.next()) {
        matrix.addLine(line.replace("\u001a", ""), file.number());
      }
    }
    Image image = matrix.toImage();
    // Plain numbers become floats, as in ImageJ, which cannot open a TIFF of doubles.
    return image.metadata().scale().isHeightMap() || !Precision.floatsSuffice(image)
        ? image
        : image.with(PixelType.FLOAT32, image.pixels(), image.metadata());
  }

  private void addLine(String line, int number) throws BadFile {
    if (Dialect.isComment(line.strip())) {
      header.add(line);
      return;
    }
    List<String> cells = dialect.cells(line);
    Heap.require(
        64.0 * cells.size() + 16.0 * (rows.size() + bareLines.size()) + (1 << 22),
        "The rest of the matrix, from line " + number + ",");
    if (cells.stream().allMatch(String::isEmpty)) {
      if (cells.size() > 1) {
        bareLines.add(new int[] {rows.size(), number});
      }
      return;
    }
    double[] row = new double[cells.size()];
    for (int column = 0; column < row.length; column++) {
      Double value = dialect.value(cells.get(column));
      if (value == null) {
        BadFile slip =
            new BadFile(
                "line "
                    + number
                    + ", column "
                    + (column + 1)
                    + " has "
                    + Decimals.quoted(cells.get(column))
                    + " in place of a number. Mend the cell, or start the line with # if it is a"
                    + " comment.");
        if (rows.isEmpty() && !isLikeARow(line, cells)) {
          header.add(line);
          heading = cells;
          bareLines.clear();
          return;
        }
        if (column > 0 || !rows.isEmpty()) {
          throw corner == null ? slip : corner;
        }
        corner = slip;
      }
      row[column] = value == null ? Double.NaN : value;
    }
    addRow(row, cells, number);
  }

  /** Text above the first row is a header, unless it is a row with a slip in it. */
  private boolean isLikeARow(String line, List<String> cells) {
    long numbers =
        cells.stream().filter(cell -> !cell.isEmpty() && dialect.value(cell) != null).count();
    long decimals = cells.stream().filter(cell -> cell.matches("[-+]?\\d+[.,]\\d[^.]*")).count();
    return Math.max(numbers, decimals) > 1
        && 3 * Math.max(numbers, decimals) >= 2L * cells.size()
        && !line.contains(":")
        && !line.contains("=");
  }

  private void addRow(double[] row, List<String> cells, int number) throws BadFile {
    if (rows.isEmpty()) {
      firstCells = cells;
      firstLine = number;
    } else if (row.length != firstCells.size()) {
      throw new BadFile(
          "line "
              + number
              + " has "
              + row.length
              + " cells, but line "
              + firstLine
              + " has "
              + firstCells.size()
              + ". The file is cut short, or a line is not part of the matrix: start such a line"
              + " with #, and write NaN for a hole.");
    }
    for (int column = 0; column < row.length; column++) {
      if (cells.get(column).isEmpty()) {
        emptyCells++;
      } else if (Double.isNaN(row[column])) {
        namedHoles++;
      } else {
        hasFractions |= row[column] != Math.rint(row[column]);
      }
    }
    everyRowEndsEmpty &= cells.get(row.length - 1).isEmpty();
    rows.add(row);
  }

  private Image toImage() throws BadFile {
    if (rows.isEmpty()) {
      throw new BadFile(
          "no line holds numbers alone. A text matrix has one row of heights a line.");
    }
    boolean open = !header.statesSize();
    List<String> names = heading.stream().filter(name -> !name.isEmpty()).toList();
    boolean three = firstCells.size() - (everyRowEndsEmpty ? 1 : 0) == 3;
    if (open
        && (PointList.isHeading(names)
            ? three || firstCells.size() == 3
            : three && (PointList.startsAsOne(rows) || isXyz()))) {
      return PointList.grid(rows, names, header);
    }
    boolean axes = open && hasAxes();
    if (corner != null && !axes) {
      throw corner;
    }
    double stepX = axes ? Coordinates.step(topRow()) : 1;
    double stepY = axes ? Coordinates.step(leftColumn(1)) : 1;
    if (axes) {
      emptyCells -= firstCells.get(0).isEmpty() ? 1 : 0;
      rows.remove(0);
      bareLines.forEach(bare -> bare[0] = Math.max(0, bare[0] - 1));
    }
    int left = axes || (open && hasRowNumbers()) ? 1 : 0;
    List<double[]> matrix = withBareLines();
    Shape shape = new Shape(width(left, matrix.size()), matrix.size());
    double gain = header.gain();
    Pixels pixels =
        (plane, x, y, target) -> {
          for (int row = 0; row < target.length; row++) {
            double[] source = matrix.get(y + row);
            for (int column = 0; column < target[row].length; column++) {
              target[row][column] = gain * source[left + x + column];
            }
          }
        };
    Image image =
        header.placed(
            Image.of(shape, PixelType.FLOAT64, pixels, header.metadata(header.valueUnit())), file);
    return axes && image.unit().isEmpty() ? HeightMaps.spaced(image, stepX, stepY, "") : image;
  }

  private boolean isXyz() {
    return file.path().toString().toLowerCase(Locale.ROOT).endsWith(".xyz");
  }

  /**
   * Where every line ends in a separator, that may close the line or open a last column of holes.
   */
  private int width(int left, int height) throws BadFile {
    int cells = firstCells.size() - left;
    if (!everyRowEndsEmpty || header.statesSize()) {
      return everyRowEndsEmpty && header.statedWidth() < cells ? cells - 1 : cells;
    }
    if (heading.size() == firstCells.size()) {
      return heading.get(heading.size() - 1).isEmpty() ? cells - 1 : cells;
    }
    boolean holes = cells == height || rows.stream().allMatch(row -> Double.isNaN(row[left]));
    file.warn(
        "every line ends in a separator, which was read as "
            + (holes
                ? "a last column of holes"
                : "the end of the line, not as a last column of holes")
            + ". Write NaN for a hole to leave no doubt.");
    return holes ? cells : cells - 1;
  }

  /** Whether the first row and column are coordinates, or the numbers that pandas writes. */
  private boolean hasAxes() throws BadFile {
    if (topRow().length < 2 || rows.size() < 3) {
      return false;
    }
    double[] top = topRow();
    double[] left = leftColumn(1);
    double first = rows.get(0)[0];
    // The heights of a plane also step evenly along both edges, but go on so inside.
    boolean plane =
        Math.abs(rows.get(1)[1] - left[0] - Coordinates.step(top))
                <= Coordinates.SLACK * Math.abs(Coordinates.step(top))
            && Math.abs(rows.get(1)[1] - top[0] - Coordinates.step(left))
                <= Coordinates.SLACK * Math.abs(Coordinates.step(left));
    boolean even = Coordinates.areEven(top) && Coordinates.areEven(left) && !plane;
    boolean counted =
        Coordinates.count(top) && Coordinates.areEven(left) && Coordinates.step(left) == 1;
    boolean many = Math.min(top.length, left.length) >= FEWEST_SURE;
    if (Double.isNaN(first)
        && ((counted && firstCells.get(0).isEmpty())
            || (even && Math.min(top.length, left.length) > 2))) {
      return true;
    }
    if (many
        && !plane
        && Double.isNaN(first)
        && Coordinates.areBroken(top, left, Arrays.copyOf(rows.get(1), top.length))) {
      throw new BadFile(
          "its first row and column look like coordinates, but some are missing or not evenly"
              + " spaced. Export it on a regular grid.");
    }
    if (many
        && even
        && first == 0
        && Math.abs(top[0] - Coordinates.step(top))
            > Coordinates.SLACK * Math.abs(Coordinates.step(top))) {
      throw Dialect.ambiguous(
          "its first row and column may be coordinates or heights",
          "Empty the first cell if they are coordinates");
    }
    if (hasFractions && countsUp(firstCells)) {
      throw Dialect.ambiguous(
          "line " + firstLine + " counts up by one, and may hold column numbers or heights",
          "Start it with # if it is a heading, or write its first height with a decimal point");
    }
    return false;
  }

  /** Whether the first column numbers the rows, as R and pandas write it under a heading. */
  private boolean hasRowNumbers() throws BadFile {
    if (firstCells.size() < 2 || rows.size() < 2 || !Coordinates.count(leftColumn(0))) {
      return false;
    }
    boolean headed =
        heading.size() > 1
            && (heading.size() == firstCells.size() - 1
                || (heading.size() == firstCells.size()
                    && heading.get(0).matches("(?i)|x|row|index|unnamed: 0")));
    if (!headed
        && firstCells.get(0).matches("[01]")
        && hasFractions
        && rows.size() >= FEWEST_SURE) {
      throw Dialect.ambiguous(
          "its first column counts up by one, and may hold row numbers or heights",
          "Delete it if it numbers the rows, or write its first height with a decimal point");
    }
    return headed;
  }

  private double[] topRow() {
    return Arrays.copyOfRange(
        rows.get(0), 1, Math.max(1, firstCells.size() - (everyRowEndsEmpty ? 1 : 0)));
  }

  private double[] leftColumn(int from) {
    return rows.stream().skip(from).mapToDouble(row -> row[0]).toArray();
  }

  private static boolean countsUp(List<String> cells) {
    int start = cells.get(0).equals("1") ? 1 : 0;
    return IntStream.range(0, cells.size())
        .allMatch(column -> cells.get(column).equals(String.valueOf(start + column)));
  }

  /** A line of separators alone is a row of holes where holes are empty cells, and else blank. */
  private List<double[]> withBareLines() throws BadFile {
    boolean holesAreEmpty = emptyCells > (everyRowEndsEmpty ? rows.size() : 0);
    double[] holes = new double[firstCells.size()];
    Arrays.fill(holes, Double.NaN);
    List<double[]> matrix = new ArrayList<>();
    int copied = 0;
    for (int[] bare : bareLines) {
      if (holesAreEmpty) {
        matrix.addAll(rows.subList(copied, bare[0]));
        matrix.add(holes);
        copied = bare[0];
      } else if (namedHoles == 0 && !header.statesSize() && bare[0] > 0 && bare[0] < rows.size()) {
        throw Dialect.ambiguous(
            "line " + bare[1] + " has only separators, and may be a blank row or a row of holes",
            "Delete it, or write NaN in its cells");
      }
    }
    matrix.addAll(rows.subList(copied, rows.size()));
    return matrix;
  }
}
