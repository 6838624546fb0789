package weft.io.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import weft.image.PixelType;
import weft.io.common.BadFile;
import weft.io.common.Decimals;
import weft.io.common.InputFile;
import weft.io.common.Series;
import weft.io.common.Turns;
import weft.io.surface.Scan;

/** Park Systems' scans: the page is only a preview, and two fields hold a header and the data. */
final class Park {
  static final int MARK = 50432;
  static final int MAGIC = 0x0e031301;
  static final int DATA = 50434;

  private static final int VERSION = 50433;
  private static final int HEADER = 50435;
  private static final int WITH_TYPES = 0x1000002;

  private static final int SOURCE = 4;
  private static final int SIZES = 100;
  private static final int SWAPPED = 136;
  private static final int EXTENTS = 140;
  private static final int GAINS = 220;
  private static final int UNIT = 244;
  private static final int CODINGS = 272;
  private static final int TYPE = 348;
  private static final int SHORTEST_HEADER = 356;
  private static final List<PixelType> TYPES =
      List.of(PixelType.INT16, PixelType.INT32, PixelType.FLOAT32);

  private Park() {}

  static Series series(InputFile file, Directory fields) throws IOException {
    if (fields.count(HEADER) < SHORTEST_HEADER) {
      throw BadFile.damaged("its Park header is missing or too short");
    }
    ByteBuffer header = file.read(fields.position(HEADER), SHORTEST_HEADER);
    int type = fields.number(VERSION, 0) >= WITH_TYPES ? header.getInt(TYPE) : 0;
    // Compressed, logarithmic or squared values.
    boolean coded =
        header.getInt(CODINGS) != 0
            || header.getInt(CODINGS + 4) != 0
            || header.getInt(CODINGS + 8) != 0;
    if (header.getInt(0) != 0 || type < 0 || type >= TYPES.size() || coded) {
      throw new BadFile(
          "it is a Park profile, a spectroscopy, or a map that is coded in a way that Weft does not know. Export the map as text.");
    }
    int width = header.getInt(SIZES);
    int height = header.getInt(SIZES + 4);
    if ((double) width * height * TYPES.get(type).bytes() != (double) fields.count(DATA)) {
      throw BadFile.damaged(
          "its Park data are not the "
              + width
              + " x "
              + height
              + " points that its header announces");
    }
    double gain = Decimals.finite("the gain", header.getDouble(GAINS));
    double scale =
        header.getDouble(GAINS + 8) == 0
            ? 1
            : Decimals.finite("the scale", header.getDouble(GAINS + 8));
    double offset = Decimals.finite("the offset", header.getDouble(GAINS + 16));
    double stepX = 1e-6 * header.getDouble(EXTENTS) / width;
    double stepY = 1e-6 * header.getDouble(EXTENTS + 8) / height;
    Scan scan =
        new Scan(file, width, height, fields.position(DATA), TYPES.get(type))
            .values(text(header, UNIT, 8), count -> gain * (scale * count + offset))
            .bottomUp()
            .steps(stepX, stepY);
    // A scan along y is turned so that its lines are rows, as in Gwyddion.
    if (header.getInt(SWAPPED) != 0) {
      scan.then(Turns::transposed).bottomUp().steps(stepY, stepX);
    }
    return scan.series(text(header, SOURCE, 32), "Park TIFF", "Instrument: Park Systems");
  }

  private static String text(ByteBuffer header, int from, int letters) {
    return StandardCharsets.UTF_16LE
        .decode(header.slice(from, 2 * letters))
        .toString()
        .replaceFirst("(?s)\\x00.*", "")
        .strip();
  }
}
