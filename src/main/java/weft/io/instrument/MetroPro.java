package weft.io.instrument;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import weft.image.PixelType;
import weft.io.common.BadFile;
import weft.io.common.Format;
import weft.io.common.InputFile;
import weft.io.common.Series;
import weft.io.common.TextFile;
import weft.io.surface.Scan;

/** Zygo's MetroPro data: a big-endian header, the camera's frames, and the connected phase. */
public final class MetroPro extends Format {
  private static final int HEADER_BYTES = 6;
  private static final int FRAME_SIZE = 52;
  private static final int FRAMES = 56;
  private static final int FRAME_BYTES = 60;
  private static final int PHASE_SIZE = 68;
  private static final int COMMENT = 80;
  private static final int SCALE_FACTOR = 164;
  private static final int WAVELENGTH = 168;
  private static final int OBLIQUITY = 176;
  private static final int SPACING = 184;
  private static final int RESOLUTION = 218;
  private static final int SIGN = 232;
  private static final int SHORTEST_HEADER = 834;
  private static final int NO_PHASE = 2147483640;
  private static final int NO_INTENSITY = 65412;

  /** The counts of a fringe, by the header's resolution. */
  private static final int[] COUNTS = {4096, 32768, 131072};

  public MetroPro() {
    super("Zygo MetroPro", ".dat", "\u0088\u001b\3o", "\u0088\u001b\3p", "\u0088\u001b\3q");
  }

  @Override
  public List<Series> series(InputFile file) throws IOException {
    ByteBuffer header = file.read(0, SHORTEST_HEADER).order(ByteOrder.BIG_ENDIAN);
    long start = header.getInt(HEADER_BYTES);
    double step = header.getFloat(SPACING);
    String info = "Instrument: Zygo\n" + TextFile.field(header, COMMENT, 82);
    List<Series> series = new ArrayList<>();
    if (header.getInt(PHASE_SIZE) != 0) {
      double gain = gain(header);
      series.add(
          new Scan(
                  file,
                  header.getChar(PHASE_SIZE),
                  header.getChar(PHASE_SIZE + 2),
                  start + header.getInt(FRAME_BYTES),
                  PixelType.INT32)
              .order(ByteOrder.BIG_ENDIAN)
              .values("m", count -> count >= NO_PHASE ? Double.NaN : gain * count)
              .steps(step, step)
              .series("Phase", name(), info));
    }
    int width = header.getChar(FRAME_SIZE);
    int height = header.getChar(FRAME_SIZE + 2);
    int frames =
        width == 0 || height == 0 || header.getInt(FRAME_BYTES) == 0 ? 0 : header.getChar(FRAMES);
    for (int frame = 0; frame < frames; frame++) {
      series.add(
          new Scan(file, width, height, start + 2L * width * height * frame, PixelType.UINT16)
              .order(ByteOrder.BIG_ENDIAN)
              .values("", count -> count >= NO_INTENSITY ? Double.NaN : count)
              .steps(step, step)
              .series(frames > 1 ? "Intensity " + (frame + 1) : "Intensity", name(), info));
    }
    return series;
  }

  /** Metres a count. */
  private static double gain(ByteBuffer header) throws BadFile {
    int resolution = header.getChar(RESOLUTION);
    if (resolution >= COUNTS.length) {
      throw new BadFile(
          "its phase resolution " + resolution + " is not known. Export it as X3P or SDF.");
    }
    double fringe =
        (double) header.getFloat(SCALE_FACTOR)
            * header.getFloat(OBLIQUITY)
            * header.getFloat(WAVELENGTH);
    return (header.getShort(SIGN) == 0 ? 1 : -1)
        * Headers.gain("the height of a fringe", fringe)
        / COUNTS[resolution];
  }
}
