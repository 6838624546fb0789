package weft.io.instrument;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import weft.image.PixelType;
import weft.io.common.BadFile;
import weft.io.common.Format;
import weft.io.common.InputFile;
import weft.io.common.Series;
import weft.io.common.TextFile;
import weft.io.surface.Scan;

/** Sensofar's PLU: a header of 500 bytes, layers of heights in micrometres, and a picture. */
public final class Plu extends Format {
  private static final int COMMENT = 132;
  private static final int STEPS = 404;
  private static final int KIND = 428;
  private static final int LAYERS = 489;
  private static final int VERSION = 490;
  private static final int PICTURES = 492;
  private static final int HEADER_BYTES = 500;
  private static final int PICTURE = 0;
  private static final int TOPOGRAPHY = 3;
  private static final int UNMEASURED = 1000001;

  /**
   * Versions count down from 255. This one, of 2010, and later ones add pictures to the heights.
   */
  private static final int WITH_PICTURES = 0xfb;

  public Plu() {
    super("Sensofar PLU", ".plu .apx");
  }

  /** It has no mark but a date at its start, such as "Fri Mar 10 16:35:59 2023". */
  @Override
  public boolean recognises(InputFile file) {
    return file.start()
            .matches("(?s)\\w{3} \\w{3} [ \\d]\\d [ \\d]\\d:\\d\\d:\\d\\d \\d{4}\\s?\\x00.*")
        || (names(file.path())
            && file.start().matches("(?s)[^\\x00]{6,100}\\x00.*")
            && file.start().matches("(?s).{0,60}\\d:\\d\\d.*"));
  }

  @Override
  public List<Series> series(InputFile file) throws IOException {
    ByteBuffer header = file.read(0, HEADER_BYTES);
    int kind = header.getInt(KIND);
    if (kind != TOPOGRAPHY && kind != PICTURE) {
      throw new BadFile(
          "it holds a Sensofar measurement of kind "
              + kind
              + ", such as a profile, and not a map. Export a topography.");
    }
    double stepX = 1e-6 * header.getFloat(STEPS);
    double stepY = 1e-6 * header.getFloat(STEPS + 4);
    String info =
        "Instrument: Sensofar\nDate: "
            + TextFile.field(header, 0, 128)
            + "\n"
            + TextFile.field(header, COMMENT, 256).replace("(None)", "");
    int layers = Math.max(1, header.get(LAYERS) & 0xff);
    int version = header.get(VERSION) & 0xff;
    int pictures = version != 0 && version <= WITH_PICTURES ? header.get(PICTURES) & 0xff : 0;
    List<Series> series = new ArrayList<>();
    long at = HEADER_BYTES;
    ByteBuffer first = file.read(at, 8);
    int height = first.getInt();
    int width = first.getInt();
    at += 8;
    for (int layer = 0; layer < layers; layer++) {
      // Each layer ends with its least and greatest value, and some versions repeat the size.
      at += layer > 0 && file.read(at, 8).equals(first.rewind()) ? 8 : 0;
      series.add(
          new Scan(file, width, height, at, PixelType.FLOAT32)
              .values(
                  kind == TOPOGRAPHY ? "um" : "", value -> value == UNMEASURED ? Double.NaN : value)
              .steps(stepX, stepY)
              .series(
                  (kind == TOPOGRAPHY ? "Topography" : "Image")
                      + (layer > 0 ? " " + (layer + 1) : ""),
                  name(),
                  info));
      at += 4L * width * height + 8;
    }
    long pictureBytes = 3L * width * height;
    for (int picture = 0; picture < pictures && at + pictureBytes <= file.length(); picture++) {
      List<Scan> colours = new ArrayList<>();
      for (int colour = 0; colour < 3; colour++) {
        colours.add(
            new Scan(file, width, height, at + colour, PixelType.UINT8)
                .strides(3, 3L * width)
                .steps(stepX, stepY));
      }
      series.add(
          Scan.picture(
              colours, picture > 0 ? "Picture " + (picture + 1) : "Picture", name(), info));
      at += pictureBytes;
    }
    return series;
  }
}
