package weft.benchmark;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.view.Views;
import org.jtransforms.fft.FloatFFT_2D;
import org.visnow.jlargearrays.ConcurrencyUtils;
import weft.Weft;
import weft.image.Block;
import weft.image.Box;
import weft.image.Grid;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Plane;
import weft.io.Formats;
import weft.kernel.transform.Transform;
import weft.measure.Quality;
import weft.method.Method;
import weft.method.Scene;
import weft.method.Tile;
import weft.method.Units;
import weft.method.shrinkage.Rule;
import weft.method.shrinkage.Shrinker;
import weft.noise.NoiseField;
import weft.pipeline.Options;
import weft.testing.Data;
import weft.testing.Pictures;

/** Shrinkage and the two hybrid filters: their papers' tables, their time and their memory. */
final class TransformSection implements Section {
  private static final int SEEDS = 5;

  @Override
  public void run(Bench bench) {
    photographs();
    plonkaAndMa();
    textures();
    speed(bench);
  }

  private static Image filter(String command, Image image, double sigma) {
    String[] words = (command + " ").split(" ", 2);
    return Weft.apply(Bench.method(words[0], words[1]), image, Options.defaults().withSigma(sigma));
  }

  private static void photographs() {
    List<Bench.Pair> set12 = Bench.set12(25);
    Image first = set12.get(0).clean();
    Bench.table(
        "Shrinkage and the hybrids, σ = 25 given, PSNR in dB",
        "Filter",
        "Set12",
        "Barbara",
        "Image 01 without noise");
    for (String command :
        List.of(
            "shrink rule=hard",
            "shrink",
            "shrink transform=waveatom rule=hard",
            "shrink transform=waveatom",
            "shrink transform=wavelet",
            "reaction-diffusion",
            "reaction-diffusion preset=texture",
            "curvelet-diffusion scheme=simplified",
            "curvelet-diffusion scheme=final",
            "curvelet-diffusion scheme=projected",
            "curvelet-diffusion")) {
      double[] scores =
          set12.stream()
              .mapToDouble(pair -> Pictures.psnr(filter(command, pair.noisy(), 25), pair.clean()))
              .toArray();
      Bench.row(
          "`" + command + "`",
          Arrays.stream(scores).average().orElseThrow(),
          scores[8],
          Pictures.psnr(filter(command, first, 25), first));
    }
  }

  private static void plonkaAndMa() {
    Image barbara = Formats.read(Data.outside("set12/09.png"));
    Image clean =
        Pictures.map(
            Pictures.crop(barbara, new Box(256, 256, 256, 256)),
            PixelType.FLOAT32,
            value -> value / 255);
    String paper = "reaction-diffusion kappa=0.02 lambda=0.2 step=0.05 iterations=15";
    Map<String, Double> published = new LinkedHashMap<>();
    published.put("shrink transform=wavelet rule=soft threshold=1", 12.22);
    published.put("shrink rule=hard", 15.80);
    published.put("shrink transform=waveatom rule=hard", 15.47);
    published.put("diffuse scheme=tvflow", 12.43);
    published.put("diffuse scheme=digitaltv lambda=80", 12.35);
    published.put(paper + " reaction=input guide=none", 12.47);
    published.put(paper + " threshold=2.3 refresh=1", 16.86);
    published.put("reaction-diffusion preset=texture", 16.86);
    Bench.table(
        "Plonka and Ma's test: Barbara's lower right quarter on 0..1, σ = 0.065, mean SNR in dB over "
            + SEEDS
            + " seeds",
        "Filter",
        "Paper",
        "Weft");
    published.forEach(
        (command, figure) ->
            Bench.row(
                "`" + command + "`",
                figure,
                IntStream.rangeClosed(1, SEEDS)
                    .mapToDouble(
                        seed ->
                            Quality.of(
                                    filter(command, Pictures.noisy(clean, 0.065, seed), 0.065),
                                    clean,
                                    null)
                                .snr())
                    .average()
                    .orElseThrow()));
  }

  private static void textures() {
    Map<String, Image> textures = new LinkedHashMap<>();
    textures.put("brick", Formats.read(Path.of("test-images/brick.png")));
    textures.put("gravel", Formats.read(Path.of("test-images/gravel.png")));
    textures.put("turned surface, synthetic", Pictures.turnedSurface());
    textures.put(
        "weave, synthetic",
        Pictures.of(
            256,
            256,
            (x, y) ->
                128 + 20 * Math.sin(1.3 * x + 0.002 * y * y) + 20 * Math.sin(0.9 * y - 0.3 * x)));
    List<String> commands =
        List.of(
            "shrink transform=waveatom rule=hard",
            "reaction-diffusion",
            "reaction-diffusion preset=texture refine=none",
            "reaction-diffusion preset=texture");
    Bench.table(
        "Textures, σ = 25 given, PSNR in dB",
        "Texture",
        "Wave atoms, hard",
        "General preset",
        "Texture preset, `refine=none`",
        "Texture preset");
    textures.forEach(
        (name, clean) ->
            Bench.row(
                Stream.concat(
                        Stream.of(name),
                        commands.stream()
                            .map(
                                command ->
                                    Pictures.psnr(
                                        filter(command, Pictures.noisy(clean, 25, 1), 25), clean)))
                    .toArray()));
  }

  private static void speed(Bench bench) {
    Image image = Bench.large(1024, 1024);
    ConcurrencyUtils.setNumberOfThreads(1);
    FloatFFT_2D fft = new FloatFFT_2D(1024, 1024);
    float[] complex = new float[2 << 20];
    double oneFft = Bench.seconds(20, () -> fft.complexForward(complex));
    Method shrinkage = Bench.method("shrink", "");
    double shrinking =
        Bench.seconds(6, () -> Weft.apply(shrinkage, image, Bench.ONE_THREAD.withSigma(25)));
    Image large = Bench.large(2048, 2048);
    Method hybrid = Bench.method("reaction-diffusion", "");
    double diffusing = Bench.seconds(2, () -> Weft.apply(hybrid, large, Bench.ONE_THREAD));
    double peer = bench.peerSeconds("nl-means", 20);
    Bench.table(
        "Time of the transforms, one thread",
        "Weft",
        "Milliseconds",
        "Beside",
        "Milliseconds",
        "Ratio");
    Bench.row(
        "`shrink sigma=25`, 1024 x 1024",
        1e3 * shrinking,
        "one complex FFT of that size",
        1e3 * oneFft,
        shrinking / oneFft);
    Bench.row(
        "`reaction-diffusion`, 2048 x 2048",
        1e3 * diffusing,
        "scikit-image `denoise_nl_means` (7, 21)",
        1e3 * peer,
        diffusing / peer);
    Bench.table(
        "Live memory of curvelet shrinkage, windows included",
        "Tile",
        "Floats a pixel, between two bands");
    for (int side : new int[] {512, 1024}) {
      Bench.row(side + " x " + side, floatsPerPixel(side));
    }
  }

  /** A tile from inside an image, in a frame that no other run has left in the cache. */
  private static double floatsPerPixel(int side) {
    Image image =
        Image.of(
            Views.interval(
                Views.extendZero(ArrayImgs.floats(1, 1)),
                new long[2],
                new long[] {4 * side, 4 * side}));
    long[] peak = {0};
    long before = liveBytes();
    Grid grid = new Grid(side, side);
    Tile tile =
        new Tile(
            grid,
            NoiseField.white(1, grid),
            null,
            new Box(side, side, side, side),
            Plane.FIRST,
            new Units(0, 1, 1),
            Scene.of(image),
            new Block(new Box(side, side, side, side), 0, 1, 0));
    Shrinker.on(Transform.curvelets(4, 26), tile, () -> peak[0] = Math.max(peak[0], liveBytes()))
        .shrink(grid, Rule.NEIGHBOURHOOD, 1);
    return (double) (peak[0] - before) / Float.BYTES / side / side;
  }

  private static long liveBytes() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
