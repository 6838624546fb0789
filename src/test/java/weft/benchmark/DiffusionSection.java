package weft.benchmark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import weft.Weft;
import weft.image.Grid;
import weft.image.Image;
import weft.image.Spacing;
import weft.kernel.diffusion.Diffusion;
import weft.kernel.diffusion.Diffusivity;
import weft.kernel.diffusion.Stencil;
import weft.method.Method;
import weft.pipeline.Options;
import weft.testing.Pictures;

/** The pixel and Galerkin schemes, coherence diffusion by angle, and the speed of one step. */
final class DiffusionSection implements Section {
  private static final int SIDE = 1024;
  private static final int RUNS = 30;

  @Override
  public void run(Bench bench) {
    stripes();
    stepSpeed();
    photographs(
        "Diffusion on photographs, PSNR in dB",
        "galerkin",
        "diffuse",
        "diffuse blur=1",
        "diffuse scheme=tvflow",
        "diffuse scheme=digitaltv");
  }

  /** A row for each command, with its macro options, on five images and noise levels of Set12. */
  static void photographs(String heading, String... commands) {
    int[][] cases = {{1, 10}, {1, 25}, {2, 25}, {5, 25}, {1, 50}};
    List<Bench.Pair> pairs =
        Arrays.stream(cases).map(which -> Bench.set12(which[1]).get(which[0] - 1)).toList();
    Bench.table(
        heading,
        "Filter, σ given",
        "01, σ = 10",
        "01, σ = 25",
        "02, σ = 25",
        "05, σ = 25",
        "01, σ = 50");
    for (String command : commands) {
      Method method = Bench.command(command).method();
      List<Object> cells = new ArrayList<>(List.of("`" + command + "`"));
      for (int i = 0; i < cases.length; i++) {
        Image result =
            Weft.apply(method, pairs.get(i).noisy(), Options.defaults().withSigma(cases[i][1]));
        cells.add(Pictures.psnr(result, pairs.get(i).clean()));
      }
      Bench.row(cells.toArray());
    }
  }

  private static void stripes() {
    Bench.table("`coherence` on stripes of period 8 and amplitude 50, σ = 25", "Angle", "Gain, dB");
    for (int degrees : new int[] {0, 22, 45}) {
      double angle = Math.toRadians(degrees);
      Image clean =
          Pictures.of(
              256,
              256,
              (x, y) -> 50 * Math.sin(Math.PI / 4 * (x * Math.cos(angle) + y * Math.sin(angle))));
      Image noisy = Pictures.noisy(clean, 25, 1);
      Bench.row(
          degrees + "°",
          Pictures.psnr(Weft.apply(Bench.method("coherence", ""), noisy), clean)
              - Pictures.psnr(noisy, clean));
    }
  }

  private static void stepSpeed() {
    Grid u = Pictures.grid(Bench.large(SIDE, SIDE));
    float[] flat = new float[SIDE * SIDE];
    for (int y = 0; y < SIDE; y++) {
      System.arraycopy(u.row(y), 0, flat, y * SIDE, SIDE);
    }
    float[] next = new float[flat.length];
    Diffusion diffusion =
        new Diffusion(
            u, Stencil.of(4, Spacing.UNIT, false), Diffusivity.PERONA_MALIK, 25, null, null);
    Runnable step = () -> diffusion.step(u, u, 0.24);
    Runnable plain = () -> plainStep(flat, next, 1f / (25 * 25), 0.24f);
    double ours = Bench.seconds(RUNS, step);
    double scalar = Bench.seconds(RUNS, plain);
    Bench.table(
        "One 4-neighbour Perona-Malik step on a megapixel, one thread",
        "Loop",
        "Milliseconds",
        "Times as fast",
        "Bytes allocated");
    Bench.row("plain scalar", 1e3 * scalar, 1.0, allocatedBy(plain));
    Bench.row("Weft", 1e3 * ours, scalar / ours, allocatedBy(step));
  }

  private static long allocatedBy(Runnable work) {
    var threads =
        (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    work.run();
    return threads.getCurrentThreadAllocatedBytes() - before;
  }

  private static void plainStep(float[] u, float[] next, float scale, float tau) {
    for (int y = 0; y < SIDE; y++) {
      for (int x = 0; x < SIDE; x++) {
        int at = y * SIDE + x;
        float sum = x > 0 ? flux(u[at - 1] - u[at], scale) : 0;
        sum += x < SIDE - 1 ? flux(u[at + 1] - u[at], scale) : 0;
        sum += y > 0 ? flux(u[at - SIDE] - u[at], scale) : 0;
        sum += y < SIDE - 1 ? flux(u[at + SIDE] - u[at], scale) : 0;
        next[at] = u[at] + tau * sum;
      }
    }
  }

  private static float flux(float difference, float scale) {
    return difference / (1 + scale * difference * difference);
  }
}
