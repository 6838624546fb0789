package weft.benchmark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import weft.Weft;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Shape;
import weft.io.Formats;
import weft.kernel.Monitor;
import weft.measure.Table;
import weft.method.surface.Flatten;
import weft.surface.Flattening;
import weft.surface.Grooves;
import weft.surface.HeightMap;
import weft.surface.Level;
import weft.surface.SurfaceParameters;
import weft.testing.Data;
import weft.testing.Pictures;
import weft.testing.Surfaces;
import weft.tool.Honed;

/** How true the filters, the forms and the grooves are, and what noise does to each parameter. */
final class MetrologySection implements Section {
  private static final int HONED_SURFACES = 20;

  @Override
  public void run(Bench bench) {
    cutoffs();
    forms();
    grooves();
    bias();
  }

  private static Image map(int side, DoubleBinaryOperator micrometres) {
    return Pictures.of(
            new Shape(side, side),
            PixelType.FLOAT64,
            (x, y, plane) -> micrometres.applyAsDouble(x, y))
        .with(Honed.surface(0, 2).metadata());
  }

  private static double parameter(Image image, String name) {
    return SurfaceParameters.of(image, Flattening.NONE).numbers(name)[0];
  }

  private static void cutoffs() {
    Bench.table(
        "A sinusoid at the cut-off, 30 degrees from x: the share that passes, %",
        "Cut-off, pixels", "S-filter", "L-filter");
    for (int cutoff : new int[] {3, 8, 25, 80, 250}) {
      double wave = 2 * Math.PI / cutoff;
      Image sinusoid =
          map(513, (x, y) -> Math.cos(wave * (Math.sqrt(0.75) * (x - 256) + 0.5 * (y - 256))));
      Flatten none = Flatten.defaults().withLevel(Level.NONE);
      Bench.row(
          cutoff,
          100 * Weft.apply(none.withShortest("" + cutoff), sinusoid).read(Plane.FIRST)[256][256],
          100 * Weft.apply(none.withLongest("" + cutoff), sinusoid).read(Plane.FIRST)[256][256]);
    }
  }

  private static void forms() {
    Bench.table(
        "Texture of Sq 80 nm on a round part, 512 x 512 \u00b5m: the error of Sq, %",
        "Form", "Radius 0.4 mm", "2 mm", "50 mm");
    Image texture = Honed.surface(1, 512);
    double[][] rows = texture.read(Plane.FIRST);
    for (Level level : List.of(Level.SPHERE, Level.CYLINDER)) {
      List<Object> row =
          new ArrayList<>(List.of(level == Level.SPHERE ? "ball" : "cylinder, turned 30 degrees"));
      for (double radius : new double[] {400, 2000, 50000}) {
        Image part =
            map(
                512,
                (x, y) -> {
                  double away =
                      level == Level.SPHERE
                          ? Math.hypot(x - 240, y - 270)
                          : Math.sqrt(0.75) * (x - 240) + 0.5 * (y - 270);
                  return rows[(int) y][(int) x] + Math.sqrt(radius * radius - away * away);
                });
        Image flat = Weft.apply(Flatten.defaults().withLevel(level), part);
        row.add(100 * (parameter(flat, "Sq") / parameter(texture, "Sq") - 1));
      }
      Bench.row(row.toArray());
    }
  }

  private static void grooves() {
    Bench.table(
        "Separate Grooves on "
            + HONED_SURFACES
            + " honed surfaces, 384 x 384, at random angles 10 degrees or more apart",
        "Error",
        "Worst",
        "Mean size");
    Random random = new Random(19);
    double[][] errors = new double[4][HONED_SURFACES];
    for (int seed = 0; seed < HONED_SURFACES; seed++) {
      double first = random.nextDouble(180);
      double[] angles = {first, first + random.nextDouble(10, 170)};
      Image honed = Honed.surface(100 + seed, 384, angles);
      Grooves grooves = new Grooves(HeightMap.of(honed, Plane.FIRST), Double.NaN, Monitor.NONE);
      for (double angle : angles) {
        double off =
            grooves.families().stream()
                .mapToDouble(family -> Math.abs(Math.IEEEremainder(family.angle() - angle, 180)))
                .min()
                .orElse(90);
        errors[0][seed] = Math.max(errors[0][seed], off);
      }
      double[][] depths = grooves.depths();
      double rest = Surfaces.sq(Surfaces.plus(honed, (x, y) -> -depths[(int) y][(int) x]));
      errors[1][seed] = 100 * Math.abs(grooves.plateauSq() / Honed.PLATEAU - 1);
      errors[2][seed] = 100 * Math.abs(rest / Honed.PLATEAU - 1);
      errors[3][seed] =
          new Grooves(HeightMap.of(Honed.surface(seed, 384), Plane.FIRST), Double.NaN, Monitor.NONE)
              .families()
              .size();
    }
    List<String> names =
        List.of("angle, degrees", "plateau, %", "Sq of the rest, %", "rows for the plateau alone");
    for (int index = 0; index < names.size(); index++) {
      DoubleSummaryStatistics summary = Arrays.stream(errors[index]).summaryStatistics();
      Bench.row(names.get(index), summary.getMax(), summary.getAverage());
    }
  }

  private static void bias() {
    List<Image> surfaces =
        List.of(
            Surfaces.inNanometres(Pictures.turnedSurface()),
            Honed.surface(1, 384, 25, 155),
            Formats.read(Data.outside("surfaces/x3p-2.x3p")));
    List<String> columns = new ArrayList<>(List.of("Parameter"));
    List<Table[]> pairs = new ArrayList<>();
    for (int index = 0; index < surfaces.size(); index++) {
      Image clean = surfaces.get(index);
      Image noisy = Pictures.noisy(clean, 0.3 * Surfaces.sq(clean), 17).with(clean.metadata());
      Table truth = SurfaceParameters.of(clean, Flattening.NONE);
      for (String quality : List.of("", "balanced", "fast")) {
        columns.add(
            quality.isEmpty()
                ? List.of("Scratched", "Honed", "Ground").get(index) + ": raw"
                : quality);
        Image measured =
            quality.isEmpty()
                ? noisy
                : Weft.apply(
                    Bench.method("denoise", "quality=" + quality), noisy, Bench.ONE_THREAD);
        pairs.add(new Table[] {SurfaceParameters.of(measured, Flattening.NONE), truth});
      }
    }
    Bench.table(
        "Each parameter's bias under white noise of 30 % of Sq, in % of its true value; for Ssk, Std and Smrk, the difference",
        columns.toArray(String[]::new));
    for (String name : SurfaceParameters.MEASURED.subList(2, SurfaceParameters.MEASURED.size())) {
      List<Object> row = new ArrayList<>(List.of(name));
      for (Table[] pair : pairs) {
        double found = pair[0].numbers(name)[0];
        double truth = pair[1].numbers(name)[0];
        row.add(
            name.matches("Ssk|Std|Smrk.")
                ? (Object) Math.IEEEremainder(found - truth, 180)
                : (Object) Math.round(100 * (found / truth - 1)));
      }
      Bench.row(row.toArray());
    }
  }
}
