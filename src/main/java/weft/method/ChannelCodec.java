package weft.method;

import java.util.Arrays;
import weft.image.Box;
import weft.image.Grid;
import weft.image.Image;
import weft.image.Plane;
import weft.image.Selection;
import weft.kernel.Holes;
import weft.noise.Form;
import weft.noise.Noise;
import weft.noise.NoiseField;
import weft.noise.PlaneForms;

/** Turns one channel's pixels into tiles, and filtered tiles back into pixels. */
final class ChannelCodec {
  private static final int FORM_BYTES = 200;

  private final Region region;
  private final Scene scene;
  private final Needs needs;
  private final Noise noise;
  private final Survey.Channel surveyed;
  private final Units units;

  /** A codec whose grids are in multiples of {@code unit}. */
  ChannelCodec(Region region, Survey.Channel channel, double unit) {
    this.region = region;
    this.scene = region.scene();
    this.needs = region.needs();
    this.surveyed = channel;
    boolean literal = needs.has(Needs.Trait.LITERAL);

    this.units =
        literal
            ? new Units(channel.level(), unit, channel.span())
            : new Units(channel.levelled(), unit, channel.relief());
    Noise assumed = channel.noise().times(scene.strength()).inUnits(units.origin(), unit);
    // Methods divide by the noise, so none is given as exactly zero.
    this.noise = assumed.sigma() < 1e-4 ? Noise.white(1e-4) : assumed;
  }

  Tile load(int channel, int frame) {
    Box box = region.tile().core();
    Form form = formOf(new Plane(channel, box.z(), frame));
    Grid grid = new Grid(box.width(), box.height(), box.depth());
    Grid heights = form.isFlat() || !noise.followsBrightness() ? null : grid.blank();
    double[][] rows = new double[box.height()][box.width()];
    double[] base = new double[box.width()];
    for (int z = 0; z < box.depth(); z++) {
      Plane plane = new Plane(channel, box.z() + z, frame);
      scene.image().pixels().read(plane, box.x(), box.y(), rows);
      markHoles(rows, plane, box);
      for (int y = 0; y < box.height(); y++) {
        formRow(form, box.x(), box.y() + y, base);
        encode(grid.row(y, z), rows[y], base);
        for (int x = 0; heights != null && x < base.length; x++) {
          heights.row(y, z)[x] = (float) (base[x] / units.unit());
        }
      }
    }
    Grid known = Holes.fill(grid);
    return new Tile(
        grid,
        new NoiseField(noise, grid, heights, box, frame),
        known,
        box,
        new Plane(channel, box.z(), frame),
        units,
        scene,
        region.core());
  }

  /** Turns the input values of one slice of a core into the result, given the filtered tile. */
  void store(double[][] rows, Plane plane, Grid filtered) {
    Box core = region.core().core();
    Box tile = region.tile().core();
    Form form = formOf(plane);
    double[][] measured = needs.has(Needs.Trait.INPAINTS) ? withHoles(rows, plane, core) : rows;
    double[] base = new double[core.width()];
    float[] result = new float[core.width()];
    for (int y = 0; y < rows.length; y++) {
      formRow(form, core.x(), core.y() + y, base);
      float[] row = filtered.row(core.y() + y - tile.y(), plane.slice() - tile.z());
      System.arraycopy(row, core.x() - tile.x(), result, 0, result.length);

      decode(rows[y], measured[y], base, result);
    }
  }

  /** A row of a whole-plane grid in image units. */
  double[] values(float[] row, Plane plane, int y) {
    double[] values = new double[row.length];
    formRow(formOf(plane), 0, y, values);
    Arrays.setAll(values, x -> values[x] + units.origin() + units.unit() * row[x]);
    return values;
  }

  /** Planes that are filtered together share a form, or its errors would come between them. */
  private Form formOf(Plane plane) {
    if (needs.has(Needs.Trait.LITERAL)) {
      return Form.FLAT;
    }
    if (!surveyed.formsDiffer() || scene.volume() || needs.frames() > 1) {
      return surveyed.form();
    }
    return region.ofPlane(
        plane,
        Form.class,
        FORM_BYTES,
        () -> PlaneForms.own(scene.image(), plane, surveyed.levelled()));
  }

  private static void formRow(Form form, int x, int y, double[] base) {
    if (!form.isFlat()) {
      form.row(x, y, base);
    }
  }

  private void encode(float[] row, double[] values, double[] base) {
    for (int x = 0; x < row.length; x++) {
      row[x] = units.toGrid(values[x] - base[x]);
    }
  }

  /** Adds the change to the input, so that what a method leaves alone keeps its full precision. */
  private void decode(double[] values, double[] measured, double[] base, float[] result) {
    boolean fills = needs.has(Needs.Trait.INPAINTS);
    for (int x = 0; x < values.length; x++) {
      float before = units.toGrid(measured[x] - base[x]);
      if (!Float.isNaN(before)) {
        values[x] += units.unit() * ((double) result[x] - before);
      } else if (fills) {
        values[x] = units.origin() + base[x] + units.unit() * result[x];
      }
    }
  }

  private double[][] withHoles(double[][] rows, Plane plane, Box box) {
    double[][] copy = Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    markHoles(copy, plane, box);
    return copy;
  }

  /** For inpainting, sets the pixels under the mask, or else the selection, to NaN. */
  private void markHoles(double[][] rows, Plane plane, Box box) {
    if (!needs.has(Needs.Trait.INPAINTS)) {
      return;
    }
    Image mask = needs.mask();
    Selection selection = scene.image().metadata().selection();
    double[][] marks =
        mask == null
            ? null
            : mask.read(mask.shape().matching(plane), box.x(), box.y(), box.width(), box.height());
    for (int y = 0; y < rows.length; y++) {
      for (int x = 0; x < rows[y].length; x++) {
        boolean hole =
            marks != null
                ? marks[y][x] != 0
                : selection != null && selection.contains(box.x() + x, box.y() + y);
        rows[y][x] = hole ? Double.NaN : rows[y][x];
      }
    }
  }
}
