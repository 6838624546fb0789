package weft.benchmark;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import weft.Weft;
import weft.image.Box;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Shape;
import weft.image.Spacing;
import weft.io.Formats;
import weft.kernel.Gaussian;
import weft.method.Method;
import weft.method.variational.ReferenceCase;
import weft.method.variational.TotalVariation;
import weft.method.variational.TotalVariation.Colour;
import weft.method.variational.TotalVariation.Solver;
import weft.pipeline.Options;
import weft.support.Text;
import weft.testing.Data;
import weft.testing.Pictures;
import weft.testing.Run;

/** Total variation: the solvers against independent minima, the three tasks, and the speed. */
final class TotalVariationSection implements Section {
  /** scikit-image's default weight of 0.1, for values up to 255. */
  private static final double PEER_WEIGHT = 25.5;

  @Override
  public void run(Bench bench) {
    solvers();
    largestCase();
    speed(bench);
    DiffusionSection.photographs(
        "Total variation on photographs, PSNR in dB", "tv-denoise", "tv-denoise p=0.5");
    restoration();
  }

  private static void solvers() {
    Bench.table(
        "Total variation against independent minima, with `alpha` and `beta` given",
        "Case",
        "Solver",
        "Steps to a gap of 1e-4",
        "Steps taken",
        "Last gap");
    for (ReferenceCase row : ReferenceCase.all()) {
      for (Solver solver :
          row.name().equals("denoise") ? List.of(Solver.values()) : List.of(Solver.AUTO)) {
        double[] energies = row.energies(row.method().withSolver(solver));
        long steps =
            Arrays.stream(energies).takeWhile(energy -> energy > row.least() * (1 + 1e-4)).count();
        Bench.row(
            row, Text.of(solver), steps, energies.length - 1, Text.rounded(row.gap(energies), 1));
      }
    }
  }

  private static void restoration() {
    Bench.table("Deblurring and inpainting", "Case", "Before", "After");
    Image photograph = Formats.read(Data.outside("set12/01.png"));
    Box middle = new Box(64, 64, 128, 128);
    Image clean = Pictures.crop(photograph, middle);
    deblur("mirrored at the crop's borders", blur(clean), clean);
    deblur("before it is cropped", Pictures.crop(blur(photograph), middle), clean);
    Image ramp = Pictures.of(400, 400, (x, y) -> (x + y) / 798);
    Image holed =
        Pictures.of(
            400,
            400,
            (x, y) ->
                Math.max(Math.abs(x - 199.5), Math.abs(y - 199.5)) < 100
                    ? Double.NaN
                    : (x + y) / 798);
    for (String options : List.of("", "alpha=0.001")) {
      // The hole is a quarter of the image.
      double inHole =
          2 * Pictures.rms(Weft.apply(Bench.method("tv-inpaint", options), holed), ramp);
      Bench.row(
          "`"
              + ("tv-inpaint " + options).strip()
              + "`, a 200 x 200 hole in a ramp, RMS error in % of the range",
          "",
          Text.rounded(100 * inHole, 2));
    }
  }

  private static Image blur(Image image) {
    return Pictures.image(Gaussian.blur(Pictures.grid(image), 2, Spacing.UNIT));
  }

  private static void deblur(String how, Image blurred, Image clean) {
    Image noisy = Pictures.noisy(blurred, 2, 1);
    Image sharp = Weft.apply(TotalVariation.deblurring(2), noisy, Options.defaults().withSigma(2));
    Bench.row(
        "`tv-deblur blur=2`, the middle of Set12 01 blurred " + how + ", σ = 2, PSNR in dB",
        Pictures.psnr(noisy, clean),
        Pictures.psnr(sharp, clean));
  }

  private static void speed(Bench bench) {
    Image noisy = Bench.large(2048, 2048);
    Image clean =
        Pictures.image(
            Pictures.grid(Formats.read(Path.of("test-images/gravel.png")))
                .crop(new Box(0, 0, 2048, 2048)));
    double peer = bench.peerSeconds("chambolle", PEER_WEIGHT);
    Bench.table(
        "Total variation on 4 megapixels, one thread",
        "Filter",
        "Seconds",
        "Times as fast",
        "PSNR, dB");
    Bench.row(
        "scikit-image `denoise_tv_chambolle`, 32-bit",
        peer,
        1.0,
        Pictures.psnr(bench.peer("chambolle", noisy, PEER_WEIGHT), clean));
    for (Options options : List.of(Bench.ONE_THREAD, Bench.ONE_THREAD.withSigma(25))) {
      Supplier<Image> run = () -> Weft.apply(TotalVariation.defaults(), noisy, options);
      double seconds = Bench.seconds(6, run::get);
      Bench.row(
          options.sigma().isEmpty() ? "`tv-denoise`" : "`tv-denoise sigma=25`",
          seconds,
          peer / seconds,
          Pictures.psnr(run.get(), clean));
    }
  }

  private static void largestCase() {
    Run run = Run.java("-Xmx2g", TotalVariationSection.class.getName());
    System.out.print(run.status() == 0 ? run.out() : "\nThe largest case failed: " + run.err());
  }

  /** Grimm et al.'s largest case, in a process with a heap of its own. */
  public static void main(String[] arguments) {
    Bench.table(
        "`tv-denoise sigma=25` on RGB in a 2 GB heap, one thread, nanoseconds a pixel",
        "`colour`",
        "1024 x 1024",
        "5184 x 3456",
        "Ratio");
    for (Colour colour : List.of(Colour.COUPLED, Colour.GLOBAL)) {
      double small = nanosecondsPerPixel(1024, 1024, colour, 8);
      double large = nanosecondsPerPixel(5184, 3456, colour, 2);
      Bench.row(Text.of(colour), small, large, large / small);
    }
  }

  private static double nanosecondsPerPixel(int width, int height, Colour colour, int runs) {
    double[][] tile = Bench.large(1024, 1026).read(Plane.FIRST);
    Image rgb =
        Pictures.asRgb(
            Pictures.of(
                new Shape(width, height, 3, 1, 1),
                PixelType.UINT8,
                (x, y, plane) -> tile[y % 1024 + plane.channel()][x % 1024]));
    Method method = TotalVariation.defaults().withColour(colour);
    return 1e9
        * Bench.seconds(runs, () -> Weft.apply(method, rgb, Bench.ONE_THREAD.withSigma(25)))
        / width
        / height;
  }
}
