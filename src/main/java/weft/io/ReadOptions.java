package weft.io;

import java.io.File;
import java.io.Serializable;
import weft.support.OptionException;

/**
 * How files are read. An empty text is an option that was left out.
 *
 * @param series which image of a file: a number from 1, a name, or {@link #ALL}
 * @param pages what the pages of a plain stack are, such as {@code c2,t}
 * @param bioformats a Fiji folder, a folder of jars, or {@code bioformats_package.jar}
 */
public record ReadOptions(String series, String pages, String bioformats) implements Serializable {
  public static final ReadOptions DEFAULT = new ReadOptions("", "", "");
  public static final String ALL = "all";

  /** What the hosts say of each option. */
  public static final String SERIES_HELP =
      "Which image of a file that holds several: a number from 1, a name, or all. Left out: the first, or the first height channel.";

  public static final String PAGES_HELP =
      "What the pages of a plain stack are, fastest first; one size may be left out: t, or c2,t, or c3,z10,t.";
  public static final String BIOFORMATS_HELP =
      "Where Bio-Formats is: a Fiji folder, a folder of jars, or bioformats_package.jar.";

  /** Refuses options that are wrong whatever the file. */
  public ReadOptions {
    if (series.matches("0+|-\\d+")) {
      throw OptionException.refusing("series", series, "a number from 1, a name, or all");
    }
    if (!pages.isEmpty()) {
      PageOrder.check(pages);
    }
    if (!bioformats.isEmpty() && !new File(bioformats).exists()) {
      throw OptionException.refusing(
          "bioformats",
          bioformats,
          "a Fiji folder, a folder of jars, or bioformats_package.jar, which must exist");
    }
  }

  public boolean wantsAllSeries() {
    return series.equalsIgnoreCase(ALL);
  }

  /**
   * The options for a further image, such as a mask: the series and pages are the input's alone.
   */
  public ReadOptions forOtherFiles() {
    return new ReadOptions("", "", bioformats);
  }
}
