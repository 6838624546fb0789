package weft.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.Roi;
import ij.process.ImageProcessor;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import weft.Weft;
import weft.command.FilterCommand;
import weft.image.Box;
import weft.image.Display;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Shape;
import weft.io.ImagePluses;
import weft.kernel.Monitor;
import weft.noise.Noise;
import weft.pipeline.Job;
import weft.support.OptionException;
import weft.testing.Flaw;
import weft.testing.Pictures;
import weft.tool.Excerpt;

/** What every filter must do with sizes, borders, axes, selections, tiles and threads. */
class ContractGeometryTest {
  private static final double NOISE = 10;

  @EveryFilter
  void takesAnySize(Filter filter) {
    for (int[] size : new int[][] {{1, 1}, {1, 40}, {520, 3}, {2, 2}, {67, 45}, {513, 515}}) {
      Image noisy = Pictures.noisy(Pictures.scene(size[0], size[1]), NOISE, 1);
      for (String options : size[1] < 45 ? List.of("", "sigma=10") : List.of("")) {
        Image result = filter.apply(noisy, options);
        assertThat(result.shape()).isEqualTo(noisy.shape());
        assertThat(Pictures.worst(result, noisy)).as("%s", noisy.shape()).isLessThan(12 * NOISE);
      }
    }
  }

  @EveryFilter
  void doesNotMixOppositeBorders(Filter filter) {
    for (double slope : new double[] {0.3, 4}) {
      Image ramp = Pictures.of(128, 128, (x, y) -> slope * (x + y));
      Image result = filter.apply(Pictures.noisy(ramp, NOISE, 2));
      double inside = error(result, ramp, new Box(16, 16, 96, 96));
      for (Box border :
          List.of(
              new Box(0, 0, 128, 2),
              new Box(0, 126, 128, 2),
              new Box(0, 0, 2, 128),
              new Box(126, 0, 2, 128))) {
        // A border pixel has half the neighbours, and they all lie to one side.
        assertThat(error(result, ramp, border))
            .as("%s", border)
            .isLessThan(1.6 * inside + 0.15 * NOISE);
      }
    }
  }

  @EveryFilter
  void keepsChannelsAndTimePointsApart(Filter filter) {
    Random random = new Random(3);
    double[][] scene = Pictures.scene(64, 64).read(Plane.FIRST);
    Shape shape = new Shape(64, 64, 2, 1, 2);
    Image stack =
        Pictures.of(
            shape,
            PixelType.FLOAT32,
            (x, y, plane) ->
                (plane.channel() == 0 ? 1 : 100)
                    * ((plane.frame() == 0 ? scene[y][x] : 100) + NOISE * random.nextGaussian()));
    Display display =
        new Display(Display.Colours.COMPOSITE, List.of(), List.of("a", "b", "c", "d"));
    stack = stack.with(stack.metadata().withDisplay(display)).withSpacing(0.2, 0.2, 1, "um");

    Image result = filter.apply(stack);
    assertThat(result.axes()).isEqualTo(stack.axes());
    assertThat(result.metadata().scale()).isEqualTo(stack.metadata().scale());
    assertThat(result.metadata().display()).isEqualTo(display);
    List<Noise> noise = Weft.estimateNoise(stack);
    for (int index = 0; index < shape.planeCount(); index++) {
      Plane plane = shape.plane(index);
      double sigma = noise.get(plane.channel()).sigma();
      assertThat(sigma).isCloseTo(plane.channel() == 0 ? NOISE : 100 * NOISE, withinPercentage(10));
      if (Exemption.DENOISES.holdsFor(filter)) {
        Image alone = filter.apply(Pictures.plane(stack, plane), "sigma=" + sigma);
        assertThat(Pictures.rms(Pictures.plane(result, plane), alone))
            .as("%s", plane)
            .isLessThan(0.05 * sigma);
      }
    }
  }

  @EveryFilter
  void filtersWhatTheUserSees(Filter filter) {
    Image noisy =
        Pictures.map(
            Pictures.noisy(Pictures.scene(48, 48), NOISE, 4), PixelType.UINT8, value -> value);
    Image expected = filter.apply(noisy);

    ImagePlus inverted = ImagePluses.toImagePlus(noisy).duplicate();
    inverted.getProcessor().invertLut();
    Image result = filter.apply(ImagePluses.wrap(inverted));
    assertThat(Pictures.worst(result, expected)).isZero();
    assertThat(ImagePluses.toImagePlus(result).isInvertedLut()).isTrue();

    ImagePlus signed =
        new ImagePlus(
            "signed", ImagePluses.toImagePlus(noisy).getProcessor().convertToShort(false));
    signed.getCalibration().setSigned16BitCalibration();
    assertThat(Pictures.mean(filter.apply(ImagePluses.wrap(signed))))
        .isCloseTo(Pictures.mean(expected) - 32768, within(0.01));

    ImageStack virtual =
        new ij.VirtualStack(48, 48, 2) {
          @Override
          public ImageProcessor getProcessor(int slice) {
            return ImagePluses.toImagePlus(noisy).getProcessor();
          }
        };
    Image slices = filter.apply(ImagePluses.wrap(new ImagePlus("virtual", virtual)), "sigma=10");
    assertThat(
            Pictures.rms(
                Pictures.plane(slices, new Plane(0, 1, 0)), filter.apply(noisy, "sigma=10")))
        .isLessThan(0.02 * NOISE);
  }

  @EveryFilter
  void keepsColourImagesInColour(Filter filter) {
    Exemption.TAKES_COLOUR.assume(filter);
    Random random = new Random(5);
    int[] colour = {200, 120, 50};
    Image clean =
        Pictures.of(
            new Shape(48, 48, 3, 1, 1), PixelType.UINT8, (x, y, plane) -> colour[plane.channel()]);
    Image noisy =
        Pictures.asRgb(
            Pictures.map(clean, PixelType.UINT8, value -> value + NOISE * random.nextGaussian()));
    ImagePlus indexed = ImagePluses.toImagePlus(noisy);
    indexed =
        new ImagePlus(
            "indexed",
            new ij.process.MedianCut((int[]) indexed.getProcessor().getPixels(), 48, 48)
                .convertToByte(256));
    for (Image input : List.of(noisy, ImagePluses.wrap(indexed))) {
      Image result = filter.apply(input);
      assertThat(ImagePluses.toImagePlus(result).getType()).isEqualTo(ImagePlus.COLOR_RGB);
      if (Exemption.DENOISES.holdsFor(filter)) {
        assertThat(Pictures.rms(result, clean)).isLessThan(0.7 * NOISE);
      }
    }
  }

  @EveryFilter
  void respectsTheVoxelSpacingOrRefusesVolumes(Filter filter) {
    assumeTrue(filter.worksFromTheNoise(), "it has no mode");
    Image noisy =
        Pictures.noisy(
            Pictures.of(new Shape(32, 32, 1, 12, 1), PixelType.FLOAT32, (x, y, plane) -> 100),
            NOISE,
            6);
    if (!Exemption.TAKES_VOLUMES.holdsFor(filter)) {
      assertThatThrownBy(() -> filter.apply(noisy, "mode=volume"))
          .isInstanceOf(OptionException.class)
          .hasMessageContaining("mode=slices");
      return;
    }
    assertThat(
            Pictures.worst(
                filter.apply(noisy, "mode=volume sigma=10"), filter.apply(noisy, "sigma=10")))
        .isPositive();
    Exemption.DENOISES.assume(filter);
    Image tall = filter.apply(noisy.withSpacing(0.1, 0.1, 0.3, "um"), "mode=volume");
    // Slices that lie further apart mix less, so less of a faint mark on one spreads to the others.
    assertThat(spread(filter, noisy, 0.3)).isLessThan(0.9 * spread(filter, noisy, 0.1));
    assertThat(
            Pictures.worst(
                tall, filter.apply(noisy.withSpacing(100, 100, 300, "nm"), "mode=volume")))
        .isLessThan(0.01);
  }

  @EveryFilter
  void previewsAPartAsTheWholeRunGivesIt(Filter filter) {
    Image plane = Flaw.ROW_NOISE.on(Pictures.noisy(Pictures.scene(64, 64), NOISE, 7), 1);
    ImagePlus window = ImagePluses.toImagePlus(plane);
    window.setRoi(new ij.gui.OvalRoi(6, 10, 52, 48));
    Image image = ImagePluses.wrap(window);
    FilterCommand command = filter.command(image, "");
    Job job = Job.of(command.method(), image, command.options(), null, Monitor.NONE);
    Box view = new Box(24, 4, 30, 40);
    Image preview = Excerpt.of(image, Plane.FIRST, view).filter(job, 1, Monitor.NONE);
    assertThat(Pictures.rms(preview, Pictures.crop(filter.apply(image), view)))
        .isLessThan(0.02 * NOISE);
  }

  @EveryFilter
  void changesOnlyTheSelection(Filter filter) {

    Image noisy = Pictures.noisy(Pictures.scene(64, 64), NOISE, 7);
    noisy =
        filter.name().equals("repair") ? Flaw.ROW_NOISE.on(Flaw.ROW_NOISE.on(noisy, 1), 1) : noisy;
    ImagePlus selected = ImagePluses.toImagePlus(noisy);
    Roi oval = new ij.gui.OvalRoi(10, 20, 30, 24);
    selected.setRoi(oval);
    double[][] before = noisy.read(Plane.FIRST);
    double[][] after = filter.apply(ImagePluses.wrap(selected)).read(Plane.FIRST);
    int changed = 0;
    for (int y = 0; y < 64; y++) {
      for (int x = 0; x < 64; x++) {
        if (after[y][x] != before[y][x]) {
          assertThat(oval.contains(x, y)).as("(%d, %d) is selected", x, y).isTrue();
          changed++;
        }
      }
    }
    Exemption.ACTS_ON_A_SMALL_SELECTION.assume(filter);
    assertThat(changed).isGreaterThan(500);
  }

  @EveryFilter
  void showsNoSeamsAndGivesTheSameBitsOnAnyNumberOfThreads(Filter filter) {
    Image noisy = Pictures.noisy(Pictures.scene(384, 128), NOISE, 8);
    Image whole = filter.apply(noisy, options -> options.withTile(4096));
    Image tiled = filter.apply(noisy, options -> options.withTile(128).withThreads(1));
    assertThat(
            Pictures.values(filter.apply(noisy, options -> options.withTile(128).withThreads(2))))
        .isEqualTo(Pictures.values(tiled));
    assertThat(Pictures.rms(tiled, whole)).isLessThan(0.02 * NOISE);
    for (int edge : new int[] {128, 256}) {
      assertThat(error(tiled, whole, new Box(edge - 2, 0, 4, 128))).isLessThan(0.02 * NOISE);
    }
  }

  private static double error(Image result, Image clean, Box box) {
    return Pictures.rms(Pictures.crop(result, box), Pictures.crop(clean, box));
  }

  /** How much of a faint mark on the middle slice turns up in the others. */
  private static double spread(Filter filter, Image stack, double sliceSpacing) {
    int side = stack.shape().width();
    int middle = stack.shape().slices() / 2;
    double[] values = Pictures.values(stack);
    Image marked =
        Pictures.of(
            stack.shape(),
            PixelType.FLOAT32,
            (x, y, plane) ->
                values[(plane.slice() * side + y) * side + x]
                    + (plane.slice() == middle ? mark(x) : 0));
    double[] with =
        Pictures.values(
            filter.apply(marked.withSpacing(0.1, 0.1, sliceSpacing, "um"), "mode=volume"));
    double[] without =
        Pictures.values(
            filter.apply(stack.withSpacing(0.1, 0.1, sliceSpacing, "um"), "mode=volume"));
    return IntStream.range(0, values.length)
        .filter(i -> i / (side * side) != middle)
        .mapToDouble(i -> (with[i] - without[i]) * mark(i % side))
        .sum();
  }

  private static double mark(int x) {
    return 4 * Math.sin(0.5 * x);
  }
}
