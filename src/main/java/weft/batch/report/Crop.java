package weft.batch.report;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import weft.image.Box;
import weft.image.Display;
import weft.image.Grid;
import weft.image.Image;
import weft.image.Metadata;
import weft.image.PixelType;
import weft.image.Pixels;
import weft.image.Plane;
import weft.image.Planes;
import weft.image.Shape;
import weft.io.picture.Png;
import weft.kernel.Monitor;
import weft.noise.Form;
import weft.noise.Sample;
import weft.pipeline.Residual;
import weft.support.Text;
import weft.tool.Excerpt;
import weft.tool.Look;

/**
 * A small picture of a part of an image, pixel for pixel.
 *
 * @param png the file's bytes in Base64
 */
public record Crop(String caption, int width, int height, String png) implements Serializable {
  private static final int LARGEST_SIDE = 192;
  private static final int SMALLEST_SIDE = 64;

  /** About how many pixels the first crops of all of a page's images have together. */
  private static final double PIXELS_A_PAGE = 10e6;

  /** Of eight bits, the two that no eye misses in noise are dropped: a quarter of the page. */
  private static final int LEVEL_STEP = 4;

  /** The side that keeps a page of so many images light enough for a browser. */
  public static int sideFor(int images) {
    int side = (int) Math.sqrt(PIXELS_A_PAGE / Math.max(1, images));
    return side >= LARGEST_SIDE
        ? LARGEST_SIDE
        : side >= LARGEST_SIDE / 2 ? LARGEST_SIDE / 2 : SMALLEST_SIDE;
  }

  /** The same place before and after, in one contrast, and what was removed there. */
  public static List<Crop> of(Image before, @Nullable Image after, int side) {
    boolean paired = after != null && after.shape().equals(before.shape());
    Excerpt excerpt = busiest(paired ? Objects.requireNonNull(after) : before, side);
    Image first = shown(before, excerpt);
    Look look = stretched(first, before, excerpt);
    String levelled = before.metadata().scale().isHeightMap() ? ", form removed" : "";
    if (after == null) {
      return List.of(paint("input" + levelled, look, first));
    }
    Crop input = paint("before" + levelled, look, first);
    if (!paired) {
      return List.of(input, of(after, null, side).get(0).captioned("after"));
    }
    Image second = shown(after, excerpt);
    Look own = stretched(second, after, excerpt);
    boolean apart = liesOutside(own.channels().get(0), look.channels().get(0));
    Image removed = excerpt.read(Residual.of(before, after));
    IntToDoubleFunction spread =
        channel -> rootMeanSquare(removed, excerpt.channels().indexOf(channel));
    double limit = Look.REMOVED_SIGMAS * spread.applyAsDouble(excerpt.channels().get(0));
    return List.of(
        input,
        paint(apart ? "after, own contrast" : "after" + levelled, apart ? own : look, second),
        paint(
            ("removed, \u00b1"
                    + Text.rounded(limit, 2)
                    + " "
                    + before.metadata().scale().valueUnit())
                .strip(),
            Look.aroundZero(excerpt, spread),
            removed));
  }

  private Crop captioned(String other) {
    return new Crop(other, width, height, png);
  }

  /** Of nine places in the middle plane, the one that varies most: the middle is often empty. */
  private static Excerpt busiest(Image image, int side) {
    Shape shape = image.shape();
    Plane plane = new Plane(0, shape.slices() / 2, shape.frames() / 2);
    int width = Math.min(side, shape.width());
    int height = Math.min(side, shape.height());
    Box best =
        IntStream.of(4, 0, 1, 2, 3, 5, 6, 7, 8)
            .mapToObj(
                place ->
                    new Box(
                        (shape.width() - width) / 4 * (1 + place % 3),
                        (shape.height() - height) / 4 * (1 + place / 3),
                        width,
                        height))
            .distinct()
            .map(box -> Map.entry(box, scatter(measured(image.read(plane, box)))))
            .max(Map.Entry.comparingByValue())
            .orElseThrow()
            .getKey();
    return Excerpt.of(image, plane, best);
  }

  /** A copy of an excerpt. A height map loses its form, which would hide the texture. */
  private static Image shown(Image image, Excerpt excerpt) {
    Image part = excerpt.read(image);
    if (!image.metadata().scale().isHeightMap() || excerpt.channels().size() > 1) {
      return part;
    }
    Form form = Form.of(Sample.of(part, 0, Monitor.NONE), true);
    double[][] rows = part.read(Plane.FIRST);
    for (int y = 0; y < rows.length; y++) {
      for (int x = 0; x < rows[y].length; x++) {
        rows[y][x] -= form.at(x, y);
      }
    }
    double mean = Arrays.stream(measured(rows)).average().orElse(0);
    for (double[] row : rows) {
      Arrays.setAll(row, x -> row[x] - mean);
    }
    Planes planes = Planes.allocate(part.shape(), PixelType.FLOAT64);
    planes.write(Plane.FIRST, 0, 0, rows);
    return planes.toImage(part.metadata());
  }

  /** The colours of the whole image, with the contrast of the part. */
  private static Look stretched(Image part, Image whole, Excerpt excerpt) {
    Box all = new Box(0, 0, part.shape().width(), part.shape().height());
    Metadata coloured = excerpt.channels().size() > 1 ? whole.metadata() : part.metadata();
    return Look.stretched(
        part.with(whole.pixelType(), part.pixels(), coloured),
        new Excerpt(all, 0, 0, excerpt.channels()));
  }

  private static boolean liesOutside(Display.Channel values, Display.Channel range) {
    double middle = (values.min() + values.max()) / 2;
    return middle < range.min() || middle > range.max();
  }

  private static double[] measured(double[][] rows) {
    return Arrays.stream(rows).flatMapToDouble(Arrays::stream).filter(Grid::isMeasured).toArray();
  }

  /** The sum of the distances from the mean, which a hole lowers and a hot pixel hardly raises. */
  private static double scatter(double[] values) {
    double mean = Arrays.stream(values).average().orElse(0);
    return Arrays.stream(values).map(value -> Math.abs(value - mean)).sum();
  }

  private static double rootMeanSquare(Image part, int channel) {
    return Math.sqrt(
        Arrays.stream(measured(part.read(new Plane(channel, 0, 0))))
            .map(value -> value * value)
            .average()
            .orElse(0));
  }

  private static Crop paint(String caption, Look look, Image part) {
    BufferedImage painted = look.paint(part);
    Shape shape =
        new Shape(
            painted.getWidth(), painted.getHeight(), look.channels().size() > 1 ? 3 : 1, 1, 1);
    Pixels levels =
        (plane, x, y, rows) -> {
          for (int row = 0; row < rows.length; row++) {
            for (int column = 0; column < rows[row].length; column++) {
              int level = (painted.getRGB(x + column, y + row) >> (16 - 8 * plane.channel())) & 255;
              rows[row][column] = level - level % LEVEL_STEP;
            }
          }
        };
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try {
      new Png()
          .write(
              Image.of(shape, PixelType.UINT8, levels, Metadata.titled("")), file, warning -> {});
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Crop(
        caption,
        shape.width(),
        shape.height(),
        Base64.getEncoder().encodeToString(file.toByteArray()));
  }
}
