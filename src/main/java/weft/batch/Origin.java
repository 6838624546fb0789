package weft.batch;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import weft.command.ImageCommand;
import weft.io.JobState;
import weft.io.common.BadFile;
import weft.support.Text;

/**
 * What a result was made from, as two lines of its info. The second is plain ASCII without quotes,
 * which every format keeps.
 *
 * <pre>
 * Weft source: /data/day1/x.tif
 * Weft job: 0c9f31e2a7d45b18; denoise quality=fast; tv-denoise sigma=1
 * </pre>
 *
 * @param stamp stands for the input's contents
 * @param steps each with the options that are not at their defaults
 */
record Origin(String source, String stamp, List<Recipe.Use> steps) {
  private static final String JOB = "Weft job: ";
  private static final Pattern STEP =
      Pattern.compile("[a-z-]+( [a-z]+=([^ %]|%\\p{XDigit}{2})*+)*+");

  /** A file up to this size is known by its bytes; a larger one, or a store, by sizes and times. */
  private static final long MOST_BYTES_READ = 64 << 20;

  /** An input's name in its result. */
  static String nameOf(Path input) {
    return Text.oneLine(input.toAbsolutePath().normalize().toString());
  }

  static String stampOf(Path input) {
    CRC32 first = new CRC32();
    CRC32C second = new CRC32C();
    try (InputStream bytes =
        Files.isRegularFile(input) && Files.size(input) <= MOST_BYTES_READ
            ? Files.newInputStream(input)
            : new ByteArrayInputStream(
                JobState.fingerprint(input).getBytes(StandardCharsets.UTF_8))) {
      byte[] buffer = new byte[1 << 14];
      for (int count = bytes.read(buffer); count >= 0; count = bytes.read(buffer)) {
        first.update(buffer, 0, count);
        second.update(buffer, 0, count);
      }
    } catch (IOException e) {
      throw BadFile.named(input, e);
    }
    return HexFormat.of().toHexDigits(first.getValue() << 32 | second.getValue());
  }

  /** What an info says of its last run, if that was a batch's and said so. */
  static Optional<Origin> in(String info) {
    List<String> lines = lastRun(info);
    if (lines.size() < 2 || !lines.get(1).startsWith(JOB)) {
      return Optional.empty();
    }
    List<String> parts = List.of(lines.get(1).substring(JOB.length()).split("; ", -1));
    List<String> steps = parts.subList(1, parts.size());
    return steps.stream().allMatch(STEP.asMatchPredicate())
        ? Optional.of(
            new Origin(
                lines.get(0).substring(ImageCommand.SOURCE.length()),
                parts.get(0),
                steps.stream().map(Origin::step).toList()))
        : Optional.empty();
  }

  /** The lines of an info from the last that names a source; none if none does. */
  static List<String> lastRun(String info) {
    int start = ("\n" + info).lastIndexOf("\n" + ImageCommand.SOURCE);
    return start < 0 ? List.of() : info.substring(start).lines().toList();
  }

  /** The lines for a result's info. */
  String note() {
    StringBuilder text = new StringBuilder(ImageCommand.SOURCE + source + "\n" + JOB + stamp);
    for (Recipe.Use step : steps) {
      text.append("; ").append(step.command());
      step.options()
          .forEach(
              (name, value) ->
                  text.append(" " + name + "=" + URLEncoder.encode(value, StandardCharsets.UTF_8)));
    }
    return text.toString();
  }

  private static Recipe.Use step(String text) {
    String[] words = text.split(" ", -1);
    Map<String, String> options = new TreeMap<>();
    for (int index = 1; index < words.length; index++) {
      String[] pair = words[index].split("=", 2);
      options.put(pair[0], URLDecoder.decode(pair[1], StandardCharsets.UTF_8));
    }
    return new Recipe.Use(words[0], options);
  }
}
