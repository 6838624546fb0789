package weft.io.instrument;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import weft.image.PixelType;
import weft.io.common.BadFile;
import weft.io.common.Decimals;
import weft.io.common.Format;
import weft.io.common.InputFile;
import weft.io.common.Series;
import weft.io.common.TextFile;
import weft.io.common.Turns;
import weft.io.surface.Scan;

/** Wyko's OPD, from Vision: a directory of named blocks, and then the blocks in its order. */
public final class Opd extends Format {
  private static final int ENTRY_BYTES = 24;
  private static final int ARRAY = 3;
  private static final Set<String> HEIGHTS =
      Set.of("OPD", "SAMPLE_DATA", "RAW_DATA", "RAW DATA", "Raw");
  private static final int NO_COUNT = 32766;
  private static final double NO_FLOAT = 1e38;

  private record Entry(String name, int type, long offset, int length) {}

  public Opd() {
    super("Wyko OPD", ".opd", "\1\0Directory");
  }

  @Override
  public List<Series> series(InputFile file) throws IOException {
    List<Entry> entries = directory(file);
    // Heights are in waves, the wavelength in nanometres, and the pixel in millimetres.
    double step = 1e-3 * number(file, entries, "Pixel_size", 0);
    double stepY = step * number(file, entries, "Aspect", 1);
    double wave =
        number(file, entries, "Wavelength", Double.NaN) / number(file, entries, "Mult", 1);
    List<Series> series = new ArrayList<>();
    for (Entry entry : entries) {
      if (entry.type() != ARRAY) {
        continue;
      }
      ByteBuffer sizes = file.read(entry.offset(), 6);
      PixelType type =
          switch (sizes.getShort(4)) {
            case 1 -> PixelType.UINT8;
            case 2 -> PixelType.INT16;
            case 4 -> PixelType.FLOAT32;
            default ->
                throw BadFile.damaged(
                    "the points of "
                        + Decimals.quoted(entry.name())
                        + " have "
                        + sizes.getShort(4)
                        + " bytes");
          };
      if (6L + (long) sizes.getChar(0) * sizes.getChar(2) * type.bytes() > entry.length()) {
        throw BadFile.damaged(
            "the block " + Decimals.quoted(entry.name()) + " is too short for its points");
      }
      boolean heights = HEIGHTS.contains(entry.name());
      double gain = heights ? Headers.gain("the wavelength", wave) : 1;
      double limit = type == PixelType.INT16 ? NO_COUNT : NO_FLOAT;
      // It is stored by columns, each from the bottom.
      series.add(
          new Scan(file, sizes.getChar(2), sizes.getChar(0), entry.offset() + 6, type)
              .values(heights ? "nm" : "", value -> value >= limit ? Double.NaN : gain * value)
              .then(Turns::transposed)
              .bottomUp()
              .steps(step, stepY)
              .series(
                  heights && series.stream().noneMatch(Series::preferred)
                      ? "Topography"
                      : entry.name(),
                  name(),
                  "Instrument: Wyko"));
    }
    return series;
  }

  private static List<Entry> directory(InputFile file) throws IOException {
    ByteBuffer table = file.read(2, Math.min(1 << 22, file.read(2, ENTRY_BYTES).getInt(18)));
    List<Entry> entries = new ArrayList<>();
    long offset = 2;
    for (int at = 0; at + ENTRY_BYTES <= table.limit(); at += ENTRY_BYTES) {
      int length = table.getInt(at + 18);
      if (length > 0) {
        entries.add(
            new Entry(TextFile.field(table, at, 16), table.getShort(at + 16), offset, length));
        offset += length;
      }
    }
    return entries;
  }

  private static double number(InputFile file, List<Entry> entries, String name, double otherwise)
      throws IOException {
    for (Entry entry : entries) {
      if (entry.name().equals(name)) {
        return name.equals("Mult")
            ? file.read(entry.offset(), 2).getChar()
            : file.read(entry.offset(), 4).getFloat();
      }
    }
    return otherwise;
  }
}
