package weft.io.instrument;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import weft.image.PixelType;
import weft.image.Scale;
import weft.io.common.BadFile;
import weft.io.common.Decimals;
import weft.io.common.Format;
import weft.io.common.InputFile;
import weft.io.common.Series;
import weft.io.surface.Scan;

/**
 * The images of Bruker's, Veeco's and Digital Instruments' Nanoscope, from version 4.3: a text
 * header in sections, one for each channel, and counts from the bottom row up.
 */
public final class Nanoscope extends Format {
  private static final int LONGEST_HEADER = 1 << 20;

  /** From this version, counts have 32 bits, whatever "Bytes/pixel" says. */
  private static final long WIDE_COUNTS = 0x09200000;

  /** Such as "V [Sens. Zsens] (0.005 V/LSB) 329.9 V": a sensitivity's name, and the full range. */
  private static final Pattern RANGE =
      Pattern.compile(
          "V\\s*(?:\\[([^\\]]*)\\])?\\s*(?:\\([^\\n]*\\))?\\s*([-+.\\deE]+)\\s*([^()]*)");

  private static final Pattern SIZE = Pattern.compile("([.\\deE+-]+)(?: +([.\\deE+-]+))? +(\\S+)");
  private static final Pattern NAME = Pattern.compile("S\\s*\\[([^\\]]*)\\].*");

  public Nanoscope() {
    super(
        "Bruker Nanoscope",
        ".spm .di .000 .001 .002 .003 .004 .005 .006 .007 .008 .009",
        "\\*File list",
        "\\*EC File list",
        "\\*Force file list");
  }

  @Override
  public List<Series> series(InputFile file) throws IOException {
    byte[] start = file.bytes(0, Math.min(LONGEST_HEADER, file.length()));
    String text = new String(start, StandardCharsets.ISO_8859_1);
    int end = text.indexOf("\\*File list end");
    if (end < 0) {
      throw BadFile.cutShort("its header has no end");
    }
    Map<String, String> shared = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    List<Map<String, String>> images = new ArrayList<>();
    Map<String, String> section = shared;
    for (String line : text.substring(0, end).split("[\r\n]+")) {
      int colon = line.indexOf(": ");
      if (line.matches("(?i)\\\\\\*(Ciao|AFM|STM|NCAFM) image list\\s*")) {
        section = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        images.add(section);
      } else if (line.matches("(?i)\\\\\\*Ciao force image list\\s*")) {
        file.warn("its force curves were left out.");
        section = new HashMap<>();
      } else if (colon > 0) {
        // "@2:" and "@3:" are the groups of the main and the interleaved scan.
        section.putIfAbsent(
            line.substring(1, colon).replaceFirst("^@(\\d+:)?", ""),
            line.substring(colon + 2).strip());
      }
    }
    List<Series> series = new ArrayList<>();
    for (Map<String, String> image : images) {
      series.add(channel(file, image, shared));
    }
    return series;
  }

  private Series channel(InputFile file, Map<String, String> keys, Map<String, String> shared)
      throws IOException {
    int width = Decimals.count("Samps/line", keys.get("Samps/line"));
    int height = Decimals.count("Number of lines", keys.get("Number of lines"));
    double bytes = Decimals.field("Bytes/pixel", keys.get("Bytes/pixel"), 2);
    String version = shared.getOrDefault("Version", "");
    boolean wide =
        bytes == 4 || (version.matches("0x\\p{XDigit}{8}") && Long.decode(version) >= WIDE_COUNTS);
    double length = Decimals.field("Data length", keys.get("Data length"));
    Matcher range = RANGE.matcher(keys.getOrDefault("Z scale", ""));
    Matcher name = NAME.matcher(keys.getOrDefault("Image Data", ""));
    if (!range.matches() || !name.matches() || (bytes != 2 && bytes != 4)) {
      throw new BadFile(
          "its header is damaged, or older than version 4.3. Save it again with NanoScope Analysis,"
              + " or as .gwy with Gwyddion.");
    }
    if (length < (wide ? 4.0 : 2.0) * width * height) {
      throw BadFile.damaged(
          "the data of "
              + Decimals.quoted(name.group(1))
              + " are too short for "
              + width
              + " x "
              + height
              + " points");
    }
    double gain = Decimals.field("Z scale", range.group(2)) / Math.pow(256, bytes);
    String unit = range.group(3).strip();
    // A sensitivity such as "V 34.5 nm/V" turns volts into the quantity.
    String[] sensitivity =
        shared.getOrDefault(Objects.requireNonNullElse(range.group(1), ""), "V 1").split("[\\s/]+");
    if (sensitivity.length == 4
        && (unit.equals(sensitivity[3]) || unit.equals("m" + sensitivity[3]))) {
      gain *=
          Decimals.field("the sensitivity", sensitivity[1])
              * (unit.equals(sensitivity[3]) ? 1 : 1e-3);
      unit = sensitivity[2];
    }
    double factor = gain;
    double[] steps = steps(keys, shared, width, height);
    Series series =
        new Scan(
                file,
                width,
                height,
                (long) Decimals.field("Data offset", keys.get("Data offset")),
                wide ? PixelType.INT32 : PixelType.INT16)
            .values(
                unit.replace("~m", "um").replaceFirst("^[\u00b0\u00ba]$", "deg"),
                count -> factor * count)
            .bottomUp()
            .steps(steps[0], steps[1])
            .series(
                name.group(1),
                name(),
                "Instrument: Nanoscope\nDate: "
                    + shared.getOrDefault("Date", "")
                    + "\nLine direction: "
                    + keys.getOrDefault("Line Direction", ""));
    return new Series(
        series.name(),
        name(),
        series.preferred() && series.name().matches("(?i).*(Height|ZSensor).*"),
        series.opener());
  }

  /**
   * A scan that is not square gives its long side twice, and its aspect ratio. One that was stopped
   * early keeps the spacing of the lines that were planned.
   */
  private static double[] steps(
      Map<String, String> keys, Map<String, String> shared, int width, int height) throws BadFile {
    Matcher size = SIZE.matcher(keys.getOrDefault("Scan Size", ""));
    if (!size.matches()) {
      throw BadFile.damaged("its Scan Size is not two lengths");
    }
    double metres = Scale.metres(size.group(3).replace("~m", "um")).orElse(0);
    double across = metres * Decimals.field("Scan Size", size.group(1));
    double down =
        size.group(2) == null ? across : metres * Decimals.field("Scan Size", size.group(2));
    if (down != across || aspect(keys) == 1) {
      return new double[] {across / width, down / height};
    }
    double planned = Decimals.field("Lines", shared.get("Lines"), height);
    return new double[] {across / width, across / aspect(shared) / Math.max(height, planned)};
  }

  private static double aspect(Map<String, String> keys) throws BadFile {
    String[] sides = keys.getOrDefault("Aspect Ratio", "1:1").split(":", -1);
    return Decimals.field("Aspect Ratio", sides[0])
        / Decimals.field("Aspect Ratio", sides.length == 1 ? "1" : sides[1]);
  }
}
