package weft.tool;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import weft.image.Display;
import weft.image.Image;
import weft.image.Metadata;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Planes;
import weft.image.Scale;
import weft.image.Shape;
import weft.image.Spacing;
import weft.io.common.Palette;
import weft.kernel.Monitor;
import weft.noise.SimulatedNoise;

/** Simulated images to try the commands on. Each is the same every time. */
public final class Specimens {
  private static final int SIDE = 256;
  private static final int FRAMES = 30;
  private static final double FRAME_SECONDS = 0.1;

  /** A camera's offset, its counts for a photon, and its read noise in counts. */
  private static final double OFFSET = 100;

  private static final double GAIN = 2;
  private static final double READ_NOISE = 2;

  private static final int FIBRES = 45;
  private static final int VESICLES = 14;

  private static final double ROW_OFFSET = 14;
  private static final double HOT_SHARE = 0.001;

  private static final int HONED_SIDE = 384;
  private static final double BORE_RADIUS_MICRONS = 5000;
  private static final double TILT = 0.005;

  private Specimens() {}

  /** A dim cell that drifts, with vesicles that move through it. */
  public static Image movie() {
    Planes planes = Planes.allocate(new Shape(SIDE, SIDE, 1, 1, FRAMES), PixelType.UINT16);
    for (int frame = 0; frame < FRAMES; frame++) {
      planes.write(new Plane(0, 0, frame), 0, 0, expose(cell(frame), 1, frame));
    }
    return planes.toImage(
        Metadata.titled("cell-movie")
            .withScale(microscope().withFrameInterval(FRAME_SECONDS, "sec")));
  }

  /** A longer exposure of that cell, with an offset in each row and some hot pixels. */
  public static Image striped() {
    // Left to itself, the contrast would follow the hot pixels.
    Display.Channel bright =
        new Display.Channel("", Palette.grey(), OFFSET - 2 * ROW_OFFSET, 3 * OFFSET);
    Random random = new Random(2);
    double[][] rows = expose(cell(0), 4, FRAMES);
    for (double[] row : rows) {
      double offset = ROW_OFFSET * random.nextGaussian();
      Arrays.setAll(
          row,
          x ->
              row[x]
                  + offset
                  + (random.nextDouble() < HOT_SHARE ? random.nextDouble(200, 600) : 0));
    }
    Planes planes = Planes.allocate(new Shape(SIDE, SIDE), PixelType.UINT16);
    planes.write(Plane.FIRST, 0, 0, rows);
    return planes.toImage(
        Metadata.titled("cell-striped")
            .withScale(microscope())
            .withDisplay(new Display(Display.Colours.GREY, List.of(bright), List.of())));
  }

  /** A plateau-honed bore with grooves at 25 and 155 degrees, still curved and tilted. */
  public static Image honed() {
    Image flat = Honed.surface(1, HONED_SIDE, 25, 155);
    double[][] rows = flat.read(Plane.FIRST);
    for (int y = 0; y < HONED_SIDE; y++) {
      for (int x = 0; x < HONED_SIDE; x++) {
        rows[y][x] += Math.pow(x - HONED_SIDE / 2.0, 2) / (2 * BORE_RADIUS_MICRONS) + TILT * y;
      }
    }
    Planes planes = Planes.allocate(flat.shape(), PixelType.FLOAT32);
    planes.write(Plane.FIRST, 0, 0, rows);
    return planes.toImage(flat.metadata());
  }

  private static Scale microscope() {
    return Scale.NONE.withSpacing(new Spacing(0.1, 0.1, 1), "\u00b5m");
  }

  private static double[][] expose(double[][] photons, double length, long seed) {
    Planes planes = Planes.allocate(new Shape(SIDE, SIDE), PixelType.FLOAT32);
    for (double[] row : photons) {
      Arrays.setAll(row, x -> GAIN * length * row[x]);
    }
    planes.write(Plane.FIRST, 0, 0, photons);
    Image counts = planes.toImage(Metadata.titled("counts"));
    new SimulatedNoise(READ_NOISE, GAIN, seed).add(counts, planes, Monitor.NONE);
    double[][] rows = counts.read(Plane.FIRST);
    for (double[] row : rows) {
      Arrays.setAll(row, x -> row[x] + OFFSET);
    }
    return rows;
  }

  /** The photons of one frame: a glow, curved fibres from the middle outwards, and vesicles. */
  private static double[][] cell(int frame) {
    Random random = new Random(1);
    double middleX = SIDE / 2.0 + 0.15 * frame;
    double middleY = SIDE / 2.0 - 0.1 * frame;
    double[][] rows = new double[SIDE][SIDE];
    for (double[] row : rows) {
      Arrays.fill(row, 2);
    }
    addSpot(rows, middleX, middleY, SIDE / 5.0, 6);
    for (int fibre = 0; fibre < FIBRES; fibre++) {
      double angle = random.nextDouble(2 * Math.PI);
      double bend = 0.008 * random.nextGaussian();
      double x = middleX + 25 * Math.cos(angle) + 8 * random.nextGaussian();
      double y = middleY + 25 * Math.sin(angle) + 8 * random.nextGaussian();
      double brightness = random.nextDouble(1, 3.5);
      for (int step = random.nextInt(50, 105); step > 0; step--) {
        addSpot(rows, x, y, 1.2, brightness);
        x += Math.cos(angle + bend * step);
        y += Math.sin(angle + bend * step);
      }
    }
    for (int vesicle = 0; vesicle < VESICLES; vesicle++) {
      addSpot(
          rows,
          middleX + 45 * random.nextGaussian() + 0.6 * frame * random.nextGaussian(),
          middleY + 45 * random.nextGaussian() + 0.6 * frame * random.nextGaussian(),
          2,
          22);
    }
    return rows;
  }

  private static void addSpot(
      double[][] rows, double middleX, double middleY, double sd, double peak) {
    double reach = 4 * sd;
    for (int y = (int) Math.max(0, middleY - reach); y < Math.min(SIDE, middleY + reach); y++) {
      for (int x = (int) Math.max(0, middleX - reach); x < Math.min(SIDE, middleX + reach); x++) {
        rows[y][x] +=
            peak * Math.exp(-(Math.pow(x - middleX, 2) + Math.pow(y - middleY, 2)) / (2 * sd * sd));
      }
    }
  }
}
