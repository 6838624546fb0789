package weft.imagej;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import weft.command.Descriptor;
import weft.command.Option;

/**
 * Turns the manual into the pages that Help shows. A command's page is its options, followed by the
 * page of the manual that is most about it. The build runs this; it is not in the plugin.
 */
public final class HelpPages {
  /** Pages that name every command, and so are about none. */
  private static final Set<String> GENERAL = Set.of("options.md", "figures.md", "architecture.md");

  private static final int WIDEST_PICTURE = 780;
  private static final int HEADING_WEIGHT = 100;
  private static final Pattern PICTURE = Pattern.compile("!\\[[^]]*]\\(([^)]+\\.png)\\)");
  private static final String STYLE =
      "<style>body {font-family: sans-serif; font-size: 14pt} pre {background: #f2f2f2; padding: 6px} td, th {text-align: left}</style>";

  private HelpPages() {}

  /** The arguments are the manual's folder and the folder of the compiled classes. */
  public static void main(String[] arguments) throws IOException {
    System.setProperty("java.awt.headless", "true");
    Path docs = Path.of(arguments[0]);
    Path target = Files.createDirectories(Path.of(arguments[1], HelpWindow.FOLDER));
    Map<String, String> manual = new TreeMap<>();
    try (Stream<Path> files = Files.list(docs)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".md")).toList()) {
        manual.put(String.valueOf(file.getFileName()), Files.readString(file));
      }
    }
    for (Map.Entry<String, String> page : manual.entrySet()) {
      Files.writeString(
          target.resolve(page.getKey().replace(".md", ".html")), html(page.getValue()));
      for (Matcher picture = PICTURE.matcher(page.getValue()); picture.find(); ) {
        copyToFit(docs.resolve(picture.group(1)), target.resolve(picture.group(1)));
      }
    }
    manual.keySet().removeAll(GENERAL);
    for (Descriptor command : PluginsConfig.commands()) {
      String about =
          manual.values().stream()
              .filter(page -> relevance(page, command) > 0)
              .max(Comparator.comparingLong(page -> relevance(page, command)))
              .orElse("");
      Files.writeString(
          target.resolve(HelpWindow.pageOf(command)), html(options(command) + "\n" + about));
    }
  }

  private static long relevance(String page, Descriptor command) {
    String title = command.label().replace("Weft ", "").toLowerCase(Locale.ROOT);
    long headings =
        page.toLowerCase(Locale.ROOT)
            .lines()
            .filter(line -> line.matches("#+ (weft )?" + Pattern.quote(title)))
            .count();
    long mentions =
        page.lines()
            .filter(
                line ->
                    line.contains(command.label()) || line.contains("weft " + command.name() + " "))
            .count();
    return HEADING_WEIGHT * headings + mentions;
  }

  private static String options(Descriptor command) {
    StringBuilder text =
        new StringBuilder("# " + command.label() + "\n\n" + command.description() + "\n\n");
    text.append("| In the dialog | In a macro | Meaning |\n|---|---|---|\n");
    for (Option option : command.options()) {
      text.append(
          "| "
              + option.label()
              + " | `"
              + option.name()
              + "` | "
              + option.description().replace("|", "\\|")
              + " |\n");
    }
    return text.toString();
  }

  /** Only links within the manual stay links: the window shows nothing from elsewhere. */
  private static String html(String markdown) {
    List<Extension> tables = List.of(TablesExtension.create());
    String body =
        HtmlRenderer.builder()
            .extensions(tables)
            .escapeHtml(true)
            .build()
            .render(Parser.builder().extensions(tables).build().parse(markdown))
            .replaceAll("<a href=\"([\\w-]+)\\.md[^\"]*\">", "<a href=\"$1.html\">")
            .replaceAll("<a href=\"[^\"]*/[^\"]*\">(.*?)</a>", "$1")
            .replace(" />", ">");
    // Swing reads a page as Latin-1.
    String ascii =
        body.chars()
            .mapToObj(code -> code < 128 ? Character.toString(code) : "&#" + code + ";")
            .collect(Collectors.joining());
    return "<html><head>" + STYLE + "</head><body>" + ascii + "</body></html>";
  }

  private static void copyToFit(Path source, Path target) throws IOException {
    if (!Files.exists(source)) {
      return;
    }
    Files.createDirectories(Objects.requireNonNull(target.getParent()));
    BufferedImage picture = ImageIO.read(source.toFile());
    if (picture.getWidth() <= WIDEST_PICTURE) {
      Files.copy(source, target, StandardCopyOption.REPLACE_EXISTING);
      return;
    }
    BufferedImage smaller =
        new BufferedImage(
            WIDEST_PICTURE,
            picture.getHeight() * WIDEST_PICTURE / picture.getWidth(),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = smaller.createGraphics();
    pen.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    pen.drawImage(picture, 0, 0, smaller.getWidth(), smaller.getHeight(), null);
    pen.dispose();
    ImageIO.write(smaller, "png", target.toFile());
  }
}
