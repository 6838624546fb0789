package weft.batch.report;

import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.measure.Table;

/**
 * What a run showed about one image.
 *
 * @param noise a line for each channel and step, as in the result's info
 * @param crops none, unless a page is written
 */
public record Evidence(
    List<String> warnings, List<String> noise, List<Crop> crops, @Nullable Table table)
    implements Serializable {
  public static final Evidence NONE = new Evidence(List.of(), List.of(), List.of(), null);

  private static final Pattern SIGMA = Pattern.compile("\\bsigma=(\\d[\\d.]*(e-?\\d+)?)");

  /** The first channel's noise, as the first step that looked found it; NaN if none did. */
  public double sigma() {
    Matcher number = SIGMA.matcher(noise.isEmpty() ? "" : noise.get(0));
    return number.find() ? Double.parseDouble(number.group(1)) : Double.NaN;
  }

  /** The same with further warnings. */
  public Evidence with(Collection<String> more) {
    return new Evidence(
        Stream.concat(warnings.stream(), more.stream()).distinct().toList(), noise, crops, table);
  }
}
