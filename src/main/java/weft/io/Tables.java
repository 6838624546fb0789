package weft.io;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Pattern;
import weft.measure.Table;
import weft.support.Text;

/** Tables as text, the same in every locale. */
public final class Tables {
  private static final int DIGITS = 10;
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[,;\"\t\r\n]");

  private Tables() {}

  /** A header and one line a row. "No value" is an empty cell. */
  public static String csv(Table table) {
    StringBuilder text = new StringBuilder();
    appendLine(text, table.columns());
    for (List<Object> row : table.rows()) {
      appendLine(text, row);
    }
    return text.toString();
  }

  /** An array with one object a row. JSON has no NaN or infinity: they become null. */
  public static String json(Table table) {
    StringWriter text = new StringWriter();
    try (JsonWriter json = new JsonWriter(text)) {
      json.setIndent("  ");
      json.beginArray();
      for (List<Object> row : table.rows()) {
        json.beginObject();
        for (int column = 0; column < row.size(); column++) {
          json.name(table.columns().get(column));
          if (row.get(column) instanceof Number number) {
            json.jsonValue(Double.isFinite(number.doubleValue()) ? digits(number) : null);
          } else {
            json.value(Text.of(row.get(column)));
          }
        }
        json.endObject();
      }
      json.endArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  /** The text, with an apostrophe in front if a spreadsheet would take it for a formula. */
  public static String asText(String text) {
    String start = text.stripLeading();
    return !start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0 ? "'" + text : text;
  }

  /** One line of a CSV file. */
  public static String csvLine(List<?> cells) {
    StringBuilder text = new StringBuilder();
    appendLine(text, cells);
    return text.toString();
  }

  private static void appendLine(StringBuilder text, List<?> cells) {
    for (int column = 0; column < cells.size(); column++) {
      text.append(column > 0 ? "," : "").append(cell(cells.get(column)));
    }
    text.append('\n');
  }

  private static String cell(Object value) {
    if (value instanceof Number number) {
      return Double.isNaN(number.doubleValue()) ? "" : digits(number);
    }
    String text = asText(Text.of(value));
    return !NEEDS_QUOTES.matcher(text).find() ? text : '"' + text.replace("\"", "\"\"") + '"';
  }

  private static String digits(Number number) {
    return number instanceof Double || number instanceof Float
        ? Text.rounded(number.doubleValue(), number instanceof Float ? 7 : DIGITS)
        : number.toString();
  }
}
