package weft.io.common;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import weft.image.Display;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Pixels;
import weft.image.Plane;
import weft.image.Shape;

/** Colour tables, and whether 8-bit values under one are measurements or mere indices. */
public final class Palette {
  public static final int SIZE = 256;

  /** ImageJ's Fire, Spectrum and 16 Colors move by 5 to 9 an entry; a quantised photo by 40. */
  private static final int LARGEST_MEAN_STEP = 16;

  /** By how much the colours of neighbours must differ more than their values, to be a mere LUT. */
  private static final double CLEARLY = 1.25;

  private static final int ROWS_COMPARED = 64;

  private Palette() {}

  /** From black to a colour given as 0xRRGGBB. */
  public static int[] ramp(int colour) {
    int[] lut = new int[SIZE];
    for (int index = 0; index < SIZE; index++) {
      for (int shift = 0; shift <= 16; shift += 8) {
        lut[index] |= (((colour >> shift) & 0xff) * index / 255) << shift;
      }
    }
    return lut;
  }

  public static int[] grey() {
    return ramp(0xffffff);
  }

  public static int[] invertedGrey() {
    int[] lut = grey();
    for (int index = 0; index < SIZE; index++) {
      lut[index] ^= 0xffffff;
    }
    return lut;
  }

  /** The ramp that ImageJ gives a channel: red, green, blue, grey, cyan, magenta, yellow. */
  public static int[] ofChannel(int index) {
    int[] colours = {0xff0000, 0x00ff00, 0x0000ff, 0xffffff, 0x00ffff, 0xff00ff, 0xffff00};
    return ramp(colours[index % colours.length]);
  }

  /** The table of a channel whose file gives it none. */
  public static int[] usual(int channel, int channels) {
    return channels > 1 ? ofChannel(channel) : grey();
  }

  /** All the reds of a table, then the greens, then the blues. */
  public static byte[] planar(int[] lut) {
    byte[] levels = new byte[3 * SIZE];
    for (int index = 0; index < levels.length; index++) {
      levels[index] = (byte) (lut[index % SIZE] >> (16 - 8 * (index / SIZE)));
    }
    return levels;
  }

  /** One channel under a colour table, shown over the whole range of a byte. */
  public static Display eightBit(int[] lut) {
    return new Display(
        Display.Colours.GREY, List.of(new Display.Channel("", lut, 0, 255)), List.of());
  }

  /** Red, green and blue: one colour image at 8 bits, and else three channels, as in ImageJ. */
  public static Display colour(PixelType type) {
    if (type == PixelType.UINT8) {
      return new Display(Display.Colours.RGB, List.of(), List.of());
    }
    List<Display.Channel> channels = new ArrayList<>();
    for (int shift = 16; shift >= 0; shift -= 8) {
      channels.add(new Display.Channel("", ramp(0xff << shift), Double.NaN, Double.NaN));
    }
    return new Display(Display.Colours.COMPOSITE, channels, List.of());
  }

  /** The same for a file, whose user is told that the stored numbers were not used. */
  public static Image resolve(Image image, InputFile file) {
    Image shown = resolve(image);
    if (!shown.equals(image)) {
      file.warn(
          "its values are indices into a palette of unrelated colours, and the colours were read in"
              + " their place.");
    }
    return shown;
  }

  /** The colours that an indexed image shows; any other image as it is. */
  public static Image resolve(Image image) {
    if (!looksIndexed(image)) {
      return image;
    }
    Shape shape = image.shape();
    Display display = image.metadata().display();
    int[] lut = display.channels().get(0).lut();
    boolean grey = isGrey(lut);
    Pixels shown =
        (plane, x, y, rows) -> {
          image.pixels().read(new Plane(0, plane.slice(), plane.frame()), x, y, rows);
          int shift = 16 - 8 * plane.channel();
          for (double[] row : rows) {
            for (int column = 0; column < row.length; column++) {
              row[column] = (lut[(int) row[column]] >> shift) & 0xff;
            }
          }
        };
    Display look = grey ? eightBit(grey()) : colour(PixelType.UINT8);
    return Image.of(
        new Shape(shape.width(), shape.height(), grey ? 1 : 3, shape.slices(), shape.frames()),
        PixelType.UINT8,
        shown,
        image
            .metadata()
            .withDisplay(new Display(look.colours(), look.channels(), display.labels())));
  }

  /**
   * For images from ImageJ, where any table can be laid over measured values: whether this one was.
   * Neighbours are then closer in value than in colour; in a quantised photo it is the reverse.
   */
  public static boolean isLaidOver(Image image) {
    if (!looksIndexed(image)) {
      return true;
    }
    int[] lut = image.metadata().display().channels().get(0).lut();
    Shape shape = image.shape();
    Plane middle = shape.plane(shape.planeCount() / 2);
    double perIndex = (double) SIZE / used(lut);
    double values = 0;
    double colours = 0;
    for (int y = 0; y < shape.height(); y += 1 + shape.height() / ROWS_COMPARED) {
      double[] row = image.read(middle, 0, y, shape.width(), 1)[0];
      for (int x = 1; x < row.length; x++) {
        values += Math.abs(row[x] - row[x - 1]) * perIndex;
        colours += distance(lut[(int) row[x]], lut[(int) row[x - 1]]) / 3.0;
      }
    }
    return colours >= CLEARLY * values;
  }

  private static boolean looksIndexed(Image image) {
    List<Display.Channel> channels = image.metadata().display().channels();
    if (image.pixelType() != PixelType.UINT8
        || image.shape().channels() > 1
        || channels.isEmpty()) {
      return false;
    }
    int[] lut = channels.get(0).lut();
    // A grey table that runs one way holds a contrast or a gamma; ImageJ measures the stored
    // values.
    return !isSmooth(lut) || (isGrey(lut) && !isMonotonic(lut));
  }

  private static boolean isGrey(int[] lut) {
    for (int colour : lut) {
      if (colour != (colour & 0xff) * 0x010101) {
        return false;
      }
    }
    return true;
  }

  private static boolean isMonotonic(int[] lut) {
    return IntStream.range(1, SIZE).allMatch(index -> lut[index] >= lut[index - 1])
        || IntStream.range(1, SIZE).allMatch(index -> lut[index] <= lut[index - 1]);
  }

  private static boolean isSmooth(int[] lut) {
    int used = used(lut);
    return IntStream.range(1, used).map(index -> distance(lut[index], lut[index - 1])).sum()
        <= LARGEST_MEAN_STEP * used;
  }

  /** A short table is filled up with one colour. */
  private static int used(int[] lut) {
    int used = SIZE;
    while (used > 1 && lut[used - 1] == lut[used - 2]) {
      used--;
    }
    return used;
  }

  private static int distance(int first, int second) {
    int sum = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
      sum += Math.abs(((first >> shift) & 0xff) - ((second >> shift) & 0xff));
    }
    return sum;
  }
}
