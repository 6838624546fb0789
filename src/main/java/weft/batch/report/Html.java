package weft.batch.report;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import weft.measure.Table;
import weft.support.Text;
import weft.support.Version;

/** The pieces of a {@link Page}. Every text passes through {@link #text}, so none is markup. */
final class Html {
  private static final int MOST_TABLE_ROWS = 12;
  private static final int DIGITS = 4;

  /** Nothing is fetched and nothing runs. A browser lays out only the cards that are in view. */
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en"><head><meta charset="utf-8">
      %s
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>Weft: %s</title>
      <style>
      body {font: 15px/1.45 system-ui, sans-serif; color: #1c1c1c; background: #fff; max-width: 76em; margin: 0 auto; padding: 0 1em 2em}
      nav {position: sticky; top: 0; z-index: 1; background: #fff; padding: .6em 0; border-bottom: 1px solid #ccc}
      nav a {margin-right: 1.4em; white-space: nowrap}
      h1 {font-size: 1.5em; margin-bottom: .2em} h2 {scroll-margin-top: 3em; font-size: 1.25em} h3 {font-size: 1em; margin: 0}
      h3, pre {white-space: pre-wrap} h3, p, pre {overflow-wrap: anywhere} h3 {unicode-bidi: plaintext}
      pre, blockquote {background: #f3f3f3; margin: .5em 0; padding: .6em; max-height: 12em; overflow: auto}
      article {display: flex; flex-wrap: wrap; gap: .4em 1em; margin: .5em 0; padding: .4em .7em; border-left: 4px solid #ccc; content-visibility: auto; contain-intrinsic-size: auto 60px}
      article:has(img) {contain-intrinsic-size: auto 230px}
      article > div {flex: 1 1 22em; min-width: 0; overflow-x: auto} article p {margin: .15em 0}
      .failed {border-color: #b00020; background: #fdf1f2} .warned {border-color: #c77700; background: #fff8ea}
      .unfinished {background: #fff8ea; padding: .6em; font-weight: bold}
      figure {margin: 0} figcaption, .quiet {color: #555; font-size: .88em}
      img {display: block; width: 192px; height: 192px; object-fit: contain; object-position: left top; image-rendering: pixelated}
      table {border-collapse: collapse; font-size: .88em} th, td {padding: .1em .5em; border: 1px solid #ddd; text-align: left; white-space: nowrap}
      </style></head><body>
      """;

  private Html() {}

  /** All that comes before the links to the sections. */
  static String top(Summary summary, Heading heading, LocalDateTime started) {
    DateTimeFormatter clock = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);
    int left = heading.rows() - summary.total();
    return HEAD.formatted(Page.MARK, summary.counts())
        + element("h1", summary.counts())
        + note(
            "Weft "
                + Version.current()
                + ". Started "
                + clock.format(started)
                + "; this page was written "
                + clock.format(LocalDateTime.now(ZoneId.systemDefault()))
                + ".")
        + (left <= 0
            ? ""
            : "<p class=\"unfinished\">The run was not finished when this was written: "
                + left
                + " of its files are not listed. If it has stopped, run it again with"
                + " --resume.</p>\n");
  }

  /** The command line, the sentences for a paper, and its references. */
  static String methods(Heading heading) {
    return "<h2 id=\"methods\">Command and methods</h2>\n"
        + element("pre", heading.call())
        + note("For a methods section:")
        + element("blockquote", heading.methods())
        + heading.papers().stream()
            .map(paper -> element("li", paper))
            .collect(Collectors.joining("", "<ol>\n", "</ol>\n"));
  }

  /** One file. */
  static String card(Row row, String style, boolean withCrops) {
    Evidence evidence = row.evidence();
    StringBuilder card = new StringBuilder("<article class=\"" + style + "\"><div>");
    card.append(element("h3", row.label()));
    row.messages().forEach(message -> card.append(element("p", message)));
    if (row.status() == Status.DONE || row.status() == Status.KEPT) {
      card.append(
          note(
              (row.status() == Status.KEPT
                      ? "Kept from before"
                      : "Done in " + Text.rounded(row.seconds(), 2) + " s")
                  + (row.output().isEmpty() ? "" : ": " + row.output())));
    }
    evidence.noise().forEach(line -> card.append(note("Noise, " + line)));
    if (evidence.table() != null && !evidence.table().rows().isEmpty()) {
      card.append(table(evidence.table()));
    }
    if (!withCrops && !evidence.crops().isEmpty()) {
      card.append(note("The page has no room for more pictures."));
    }
    card.append("</div>");
    for (Crop crop : withCrops ? evidence.crops() : List.<Crop>of()) {
      card.append(
          String.format(
              Locale.ROOT,
              "<figure><img loading=\"lazy\" alt=\"%s\" title=\"%d x %d pixels\""
                  + " src=\"data:image/png;base64,%s\">%s</figure>",
              text(crop.caption()),
              crop.width(),
              crop.height(),
              crop.png(),
              element("figcaption", crop.caption())));
    }
    return card.append("</article>\n").toString();
  }

  private static String table(Table table) {
    StringBuilder rows = new StringBuilder("<table>").append(line("th", table.columns()));
    table.rows().stream().limit(MOST_TABLE_ROWS).forEach(row -> rows.append(line("td", row)));
    int more = table.rows().size() - MOST_TABLE_ROWS;
    return rows + "</table>" + (more > 0 ? note(more + " more rows are in the run's table.") : "");
  }

  private static String line(String tag, List<?> cells) {
    return cells.stream()
        .map(cell -> cell instanceof Double number ? digits(number) : Text.of(cell))
        .map(cell -> element(tag, cell))
        .collect(Collectors.joining("", "<tr>", "</tr>"));
  }

  private static String digits(double number) {
    return Double.isNaN(number) ? "" : Text.rounded(number, DIGITS);
  }

  private static String note(String words) {
    return "<p class=\"quiet\">" + text(words) + "</p>\n";
  }

  private static String element(String tag, String words) {
    return "<" + tag + ">" + text(words) + "</" + tag + ">\n";
  }

  private static String text(String words) {
    return Text.oneLine(words)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
