package weft.io.surface;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import weft.image.Image;
import weft.image.Metadata;
import weft.image.PixelType;
import weft.image.Pixels;
import weft.image.Shape;
import weft.io.common.BadFile;
import weft.io.common.Decimals;
import weft.io.common.TextFile;
import weft.support.Heap;

/** Reads a matrix of numbers, one row a line, in whatever way it was saved. */
public final class TextMatrix {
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

  private TextMatrix(Dialect dialect) {
    this.dialect = dialect;
  }

  /** Whether a text file has rows of numbers, as opposed to notes or a table of results. */
  public static boolean looksLikeOne(Path path) {
    try {
      return Dialect.survey(path).stream()
          .anyMatch(row -> !row.replaceAll("(?i)nan|inf|\\d[ed]", "").matches(".*\\p{L}.*"));
    } catch (IOException e) {
      return true;
    }
  }

  public static Image read(Path path) throws IOException {
    List<String> sample = Dialect.survey(path);
    if (sample.isEmpty()) {
      throw new BadFile(
          "it holds no rows of numbers. A text matrix has one row of heights a line.");
    }
    TextMatrix matrix = new TextMatrix(Dialect.of(sample));
    try (TextFile file = new TextFile(path)) {
      for (String line = file.next(); line != null; line = file.next()) {
        matrix.addLine(line.replace("\u001a", ""), file.number());
      }
    }
    return matrix.toImage();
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
        addText(
            line,
            cells,
            "line "
                + number
                + ", column "
                + (column + 1)
                + " has "
                + Decimals.quoted(cells.get(column)));
        return;
      }
      row[column] = value;
    }
    addRow(row, cells, number);
  }

  /** Text above the first row is a header, unless it is a row with a slip in it. */
  private void addText(String line, List<String> cells, String place) throws BadFile {
    long numbers =
        cells.stream().filter(cell -> !cell.isEmpty() && dialect.value(cell) != null).count();
    long decimals = cells.stream().filter(cell -> cell.matches("[-+]?\\d+[.,]\\d[^.]*")).count();
    boolean likeARow =
        Math.max(numbers, decimals) > 1 && 3 * Math.max(numbers, decimals) >= 2L * cells.size();
    if (!rows.isEmpty() || (likeARow && !line.contains(":") && !line.contains("="))) {
      throw new BadFile(
          place
              + " in place of a number. Mend the cell, or start the line with # if it is a comment.");
    }
    header.add(line);
    bareLines.clear();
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
              + ". The file is cut short, or a line is not part of the matrix: start such a line with #, and write NaN for a hole.");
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
    int left = 0;
    if (!header.statesSize()) {
      left = dropLabels();
      refusePointList();
    }
    int width = firstCells.size() - left - (everyRowEndsEmpty ? 1 : 0);
    List<double[]> matrix = withBareLines();
    Shape shape = new Shape(width, matrix.size());
    double gain = header.gain();
    int first = left;
    Pixels pixels =
        (plane, x, y, target) -> {
          for (int row = 0; row < target.length; row++) {
            double[] source = matrix.get(y + row);
            for (int column = 0; column < target[row].length; column++) {
              target[row][column] = gain * source[first + x + column];
            }
          }
        };
    Metadata metadata = header.metadata(shape);
    // Plain numbers become floats, as in ImageJ, which cannot open a TIFF of doubles.
    return Image.of(
        shape,
        metadata.scale().isHeightMap() ? PixelType.FLOAT64 : PixelType.FLOAT32,
        pixels,
        metadata);
  }

  /** Removes the row and column numbers that pandas and R write; returns the first data column. */
  private int dropLabels() throws BadFile {
    if (firstCells.size() < 3 || rows.size() < 3) {
      return 0;
    }
    if (firstCells.get(0).isEmpty()
        && countsUp(firstCells.subList(1, firstCells.size()))
        && IntStream.range(1, rows.size())
            .allMatch(row -> rows.get(row)[0] == rows.get(1)[0] + row - 1)) {
      rows.remove(0);
      emptyCells--;
      bareLines.forEach(bare -> bare[0] = Math.max(0, bare[0] - 1));
      return 1;
    }
    if (hasFractions && countsUp(firstCells)) {
      throw Dialect.ambiguous(
          "line " + firstLine + " counts up by one, and may hold column numbers or heights",
          "Start it with # if it is a heading, or write its first height with a decimal point");
    }
    return 0;
  }

  private static boolean countsUp(List<String> cells) {
    int start = cells.get(0).equals("1") ? 1 : 0;
    return IntStream.range(0, cells.size())
        .allMatch(column -> cells.get(column).equals(String.valueOf(start + column)));
  }

  private void refusePointList() throws BadFile {
    for (int fixed = 0; fixed < 2 && firstCells.size() == 3 && rows.size() >= 9; fixed++) {
      double step = rows.get(1)[1 - fixed] - rows.get(0)[1 - fixed];
      if (rows.get(0)[fixed] == rows.get(1)[fixed]
          && rows.get(1)[fixed] == rows.get(2)[fixed]
          && Math.abs(rows.get(2)[1 - fixed] - rows.get(1)[1 - fixed] - step)
              < 0.01 * Math.abs(step)) {
        throw Dialect.ambiguous(
            "its three columns look like a list of x, y and z, not like a matrix",
            "Export it with one row of heights a line");
      }
    }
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
