package weft.io.tiff;

import java.io.IOException;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import weft.io.common.Decimals;
import weft.io.common.InputFile;
import weft.io.common.TextFile;
import weft.support.Text;

/**
 * ScanImage's pages: the saved channels in turn, for each frame. Its header is lines of name =
 * value.
 */
final class ScanImage {
  /** Where a BigTIFF from 2016 on has a mark, a version, two lengths, and then the header. */
  private static final int BLOCK = 16;

  private static final int MARK = 0x07030301;

  private ScanImage() {}

  /** The header, or "" if another program wrote the file. */
  static String header(Directory fields, String description) throws IOException {
    String header = fields.text(Tag.SOFTWARE) + "\n" + description;
    if (fields.isBig() && fields.read(BLOCK, 4).getInt() == MARK) {
      int length = Math.min(1 << 20, fields.read(BLOCK + 8, 4).getInt());
      header += "\n" + TextFile.field(fields.read(BLOCK + 16, length), 0, length);
    }
    return header.contains("SI.hChannels.")
            || header.contains("scanimage.SI")
            || header.contains("state.acq.")
        ? header
        : "";
  }

  static Stack describe(Stack stack, String header, InputFile file) {
    List<String> saved =
        Pattern.compile("\\d+")
            .matcher(value(header, "channels?Save"))
            .results()
            .limit(64)
            .map(MatchResult::group)
            .toList();
    int channels = saved.isEmpty() ? (int) number(header, "numberOfChannelsSave", 0) : saved.size();
    if (channels < 1 || stack.pages().size() < channels) {
      file.warn("its ScanImage header does not say which channels were saved." + Tiff.AS_SLICES);
      return stack;
    }
    int count = stack.pages().size() / channels;
    if (count * channels < stack.pages().size()) {
      file.warn("its last frame lacks some of the " + channels + " channels, and was left out.");
    }
    boolean stacked = !value(header, "hStackManager\\.enable").matches("false|0");
    double slices =
        stacked
            ? number(
                header,
                "actualNumSlices",
                number(header, "numSlices|stackNumSlices|numberOfZSlices", 1))
            : 1;
    Stack whole = stack.with(stack.pages().subList(0, count * channels));
    if (slices == count && count > 1) {
      return whole.along("CZ", channels, count, 1);
    }
    if (slices > 1) {
      file.warn(
          "its header speaks of "
              + Text.of(slices)
              + " slices. Its "
              + count
              + " images of each channel were read as frames; say what they are with the option pages.");
    }
    double interval =
        slices > 1
            ? 0
            : number(header, "scanFramePeriod", 0) * number(header, "logAverageFactor", 1);
    return whole
        .along("CT", channels, 1, count)
        .with(
            stack
                .metadata()
                .withScale(
                    stack.metadata().scale().withFrameInterval(interval, interval > 0 ? "s" : "")));
  }

  private static String value(String header, String name) {
    Matcher line = Pattern.compile("\\.(?:" + name + ") ?= ?([^\r\n]*)").matcher(header);
    return line.find() ? line.group(1).strip() : "";
  }

  private static double number(String header, String name, double otherwise) {
    Double value = Decimals.parse(value(header, name));
    return value == null || !Double.isFinite(value) ? otherwise : value;
  }
}
