package weft.io.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import weft.image.Display;
import weft.image.Metadata;
import weft.image.Scale;
import weft.io.common.BadFile;
import weft.io.common.InputFile;
import weft.io.common.Lengths;
import weft.io.common.Palette;
import weft.io.common.Series;
import weft.io.common.TextFile;

/** Zeiss's LSM: a page for each slice, time and position, whose samples are the channels. */
final class Lsm {
  static final int INFO = 34412;

  private static final int SLICES = 16;
  private static final int FRAMES = 24;
  private static final int STEPS = 40;
  private static final int SCAN = 88;
  private static final int CHANNELS = 108;
  private static final int INTERVAL = 112;
  private static final int SHORTEST_INFO = 120;

  /** The kinds of scan whose pages are planes of x and y. */
  private static final Set<Integer> PLANE_SCANS = Set.of(0, 3, 6);

  private Lsm() {}

  /** Zeiss puts the sizes of two samples outside the directory, though they would fit in it. */
  static long[] bits(Directory fields) throws IOException {
    long[] bits = fields.numbers(Tag.BITS);
    return bits.length == 2 && bits[0] != bits[1]
        ? new long[] {fields.read(fields.position(Tag.BITS), 2).getChar()}
        : bits;
  }

  /**
   * Zeiss gives the unpacked lengths of packed strips. LZW marks its own end, so more does no harm.
   */
  static long[] lengths(long[] offsets, long[] lengths, long fileLength) {
    return IntStream.range(0, Math.min(offsets.length, lengths.length))
        .mapToLong(strip -> Math.min(2 * lengths[strip] + 16, fileLength - offsets[strip]))
        .toArray();
  }

  /** One series for each position or tile. */
  static List<Series> series(InputFile file, Directory fields, List<Page> pages)
      throws IOException {
    ByteBuffer info = fields.read(fields.position(INFO), SHORTEST_INFO);
    int slices = Math.max(1, info.getInt(SLICES));
    int frames = Math.max(1, info.getInt(FRAMES));
    Stack plain = Baseline.stack(file, fields, pages, true);
    Stack shown =
        plain.with(
            plain.metadata().withDisplay(display(fields, info.getInt(CHANNELS), plain.samples())));
    if (!PLANE_SCANS.contains((int) info.getChar(SCAN))) {
      file.warn("it is a line, point or depth scan, whose axes and calibration were not read.");
      return List.of(new Series("", "Zeiss LSM", false, () -> shown.image(file)));
    }
    if (pages.size() % ((long) slices * frames) != 0) {
      throw BadFile.cutShort(
          "it announces "
              + slices
              + " slices and "
              + frames
              + " frames, but holds "
              + pages.size()
              + " pages");
    }
    Scale scale =
        Scale.NONE
            .withSpacing(
                Lengths.spacing(
                    1e6 * info.getDouble(STEPS),
                    1e6 * info.getDouble(STEPS + 8),
                    1e6 * info.getDouble(STEPS + 16)),
                info.getDouble(STEPS) > 0 ? Lengths.MICROMETRE : "")
            .withFrameInterval(
                frames > 1 && info.getDouble(INTERVAL) > 0 ? info.getDouble(INTERVAL) : 0, "s");
    Metadata metadata =
        Metadata.titled("").withScale(scale).withDisplay(shown.metadata().display());
    List<Series> series = new ArrayList<>();
    for (int start = 0; start < pages.size(); start += slices * frames) {
      Stack stack =
          plain
              .with(pages.subList(start, start + slices * frames))
              .along("ZT", 1, slices, frames)
              .with(metadata);
      series.add(new Series("", "Zeiss LSM", false, () -> stack.image(file)));
    }
    return series;
  }

  /** A block with its size, two counts, and where in it the colours and the names are. */
  private static Display display(Directory fields, int position, int count) throws IOException {
    ByteBuffer block =
        position == 0
            ? ByteBuffer.allocate(20)
            : fields.read(
                position, Math.max(20, Math.min(1 << 20, fields.read(position, 4).getInt())));
    long colours = block.getInt(4) >= count ? block.getInt(12) : -1;
    long names = block.getInt(8) >= count ? block.getInt(16) : -1;
    List<Display.Channel> channels = new ArrayList<>();
    for (int channel = 0; channel < count; channel++) {
      int colour =
          colours > 0 && colours + 4L * count <= block.limit()
              ? Integer.reverseBytes(block.getInt((int) colours + 4 * channel)) >>> 8
              : 0;
      int length = names > 0 && names + 4 <= block.limit() ? block.getInt((int) names) : -1;
      boolean named = length >= 0 && names + 4 + length <= block.limit();
      channels.add(
          new Display.Channel(
              named ? TextFile.field(block, (int) names + 4, length) : "",
              colour != 0 ? Palette.ramp(colour) : Palette.usual(channel, count),
              Double.NaN,
              Double.NaN));
      names = named ? names + 4 + length : -1;
    }
    return new Display(
        count > 1 ? Display.Colours.COMPOSITE : Display.Colours.GREY, channels, List.of());
  }
}
