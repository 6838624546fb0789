package weft.io.surface;

import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import weft.io.common.BadFile;
import weft.io.common.Decimals;

/**
 * How a text matrix separates its cells and writes its numbers, found from its first rows.
 *
 * @param separator a space stands for any run of blanks
 * @param grouping the mark between thousands, or "" for none
 */
record Dialect(char separator, String grouping) {

  /** Whether a line is a comment, also after a spreadsheet has put it in quotes. */
  static boolean isComment(String line) {
    int at = line.startsWith("\"") ? 1 : 0;
    return (line.startsWith("#", at)
            && !Decimals.SPREADSHEET_ERROR.matcher(line).region(at, line.length()).lookingAt())
        || line.startsWith("%", at)
        || line.startsWith("//", at);
  }

  static Dialect of(List<String> rows) throws BadFile {
    char separator = separatorOf(rows);
    List<String> cells =
        rows.stream().flatMap(row -> new Dialect(separator, "").cells(row).stream()).toList();
    if (separator == ','
        && rows.stream().noneMatch(row -> row.contains(".") || row.contains("\""))) {
      requireWholeNumbers(rows.get(0), cells);
    }
    for (String cell : cells) {
      if (cell.contains(",") && cell.contains(".")) {
        return new Dialect(separator, cell.indexOf(',') < cell.indexOf('.') ? "," : ".");
      }
    }
    List<String> withComma = cells.stream().filter(cell -> cell.contains(",")).toList();
    if (!withComma.isEmpty() && cells.stream().anyMatch(cell -> cell.contains("."))) {
      throw ambiguous(
          "some numbers have a point and others a comma, such as "
              + Decimals.quoted(withComma.get(0)),
          "Write all of them with a decimal point and no mark between thousands");
    }
    if (!withComma.isEmpty()
        && separator != ';'
        && withComma.stream().allMatch(cell -> cell.matches("-?[1-9]\\d{0,2},\\d{3}"))
        && cells.stream().anyMatch(cell -> cell.matches("-?\\d{1,3}"))) {
      throw ambiguous(
          "the comma in " + Decimals.quoted(withComma.get(0)) + " may mark decimals or thousands",
          "Save it with decimal points and no mark between thousands");
    }
    return new Dialect(separator, "");
  }

  /** A line's cells, without quotes and the blanks around them. */
  List<String> cells(String line) {
    List<String> cells = new ArrayList<>();
    boolean quoted = false;
    int start = 0;
    for (int at = 0; at <= line.length(); at++) {
      char next = at < line.length() ? line.charAt(at) : separator;
      quoted ^= next == '"';
      if (at == line.length()
          || (!quoted && (next == separator || (separator == ' ' && next == '\t')))) {
        if (separator != ' ' || at > start) {
          cells.add(line.substring(start, at).replace("\"", "").replace('\u00a0', ' ').strip());
        }
        start = at + 1;
      }
    }
    return cells;
  }

  /** A cell's value; NaN for a hole, and null for text. */
  @Nullable Double value(String cell) {
    if (grouping.isEmpty() || !cell.contains(grouping)) {
      return Decimals.parse(cell);
    }
    return cell.matches("[-+]?\\d{1,3}(\\" + grouping + "\\d{3}){1,6}([^\\d" + grouping + "]\\d*)?")
        ? Decimals.parse(cell.replace(grouping, ""))
        : null;
  }

  static BadFile ambiguous(String doubt, String remedy) {
    return new BadFile("it is ambiguous: " + doubt + ". " + remedy + ".");
  }

  /** Whether a line is mostly numbers. */
  static boolean isNumeric(String line) {
    int balance = 0;
    StringTokenizer words = new StringTokenizer(line, " \t\u00a0,;|\"");
    for (int count = 0; count < 1000 && words.hasMoreTokens(); count++) {
      balance += Decimals.parse(words.nextToken()) == null ? -4 : 1;
    }
    return balance > 0;
  }

  static char separatorOf(List<String> rows) {
    // A title may look like numbers, so the later half of the rows decides.
    String text = String.join("\n", rows.subList(rows.size() / 2, rows.size()));
    boolean spaced = Pattern.compile("[\\w.\"] +[-+\\w.\"\u2212]").matcher(text).find();
    for (char mark : new char[] {';', '|'}) {
      if (text.indexOf(mark) >= 0) {
        return mark;
      }
    }
    if (text.contains(",\t") || text.contains("\",")) {
      return ',';
    }
    return spaced ? ' ' : text.contains("\t") ? '\t' : text.contains(",") ? ',' : ' ';
  }

  /** Refuses commas that look as if they both separated cells and marked decimals. */
  private static void requireWholeNumbers(String firstRow, List<String> cells) throws BadFile {
    boolean split =
        cells.stream().anyMatch(cell -> cell.matches("-0|0\\d+([eE].*)?"))
            || firstRow.strip().matches("-?\\d+,\\d+([eE][-+]?\\d+)?")
            || IntStream.range(0, cells.size())
                .allMatch(at -> cells.get(at).matches(".*\\d[eE].*") == (at % 2 == 1));
    if (split) {
      throw ambiguous(
          "the commas in " + Decimals.quoted(firstRow) + " may separate cells or mark decimals",
          "Save it with decimal points, or with tabs or semicolons between the cells");
    }
  }
}
