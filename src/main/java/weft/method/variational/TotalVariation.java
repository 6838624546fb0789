package weft.method.variational;

import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import weft.image.Grid;
import weft.image.Image;
import weft.kernel.Monitor;
import weft.method.GridMethod;
import weft.method.Needs;
import weft.method.Scene;
import weft.method.Setting;
import weft.method.Settings;
import weft.method.Tile;
import weft.support.Internal;
import weft.support.OptionException;

/**
 * Restoration by total variation, after Grimm, McLachlan, McLaren, Quispel and Schönlieb: the image
 * u with the least
 *
 * <pre>V(u) = 1/2 sum of m (K u - f)² + alpha sum of (|grad u|² + beta)^(p/2)</pre>
 *
 * where f is the input, K a blur and m zero in the holes.
 *
 * <pre>{@code
 * Image clean = Weft.apply(TotalVariation.defaults(), img);
 * Image sharp = Weft.apply(TotalVariation.deblurring(psf), img);
 * Image whole = Weft.apply(TotalVariation.inpainting(mask).withBeta(4), img);
 * }</pre>
 */
public final class TotalVariation implements GridMethod {
  /** How the channels of an image share the regulariser. */
  public enum Colour {
    /** Each channel by itself. */
    SEPARATE,
    /** One gradient length for all channels at each pixel, so that they share their edges. */
    COUPLED,
    /** The paper's: the Euclidean norm of the channels' total variations. */
    GLOBAL
  }

  /** How the energy is lowered. */
  public enum Solver {
    /** Over-relaxation or nonlinear conjugate gradients with frozen weights: the fastest. */
    AUTO,
    /** The midpoint discrete gradient. */
    GONZALEZ,
    /** The mean value discrete gradient. */
    MEAN_VALUE,
    /** The discrete gradient that moves one pixel at a time. Not for deblurring. */
    ITOH_ABE,
    /** Explicit gradient descent. */
    EULER,
    /** Lagged diffusivity. */
    LAGGED
  }

  /** What deblurring takes to lie beyond the image. */
  public enum Border {
    /** Something unknown, which is estimated too. Nothing rings where the scene goes on. */
    OPEN,
    /** The image's reflection, as in the paper. */
    MIRROR
  }

  private static final Setting<Double> BLUR = Setting.between("blur", 0, 100);

  /** The grids that a named solver holds beyond those of the task. */
  private static final int NAMED_SOLVER_FLOATS = 12;

  /** What its commands take from users. */
  @Internal
  public static final List<Setting<?>> SETTINGS =
      List.of(
          Choices.ALPHA,
          Choices.BETA,
          Choices.P,
          Choices.COLOUR,
          Choices.SOLVER,
          Choices.STEP,
          Choices.ADAPTIVE,
          Choices.ITERATIONS,
          Choices.TOLERANCE,
          Choices.BORDER);

  private final Task task;
  private final Settings settings;

  private TotalVariation(Task task, Settings settings) {
    this.task = task;
    this.settings = settings;
  }

  /** Denoising, with alpha and beta from the noise. */
  public static TotalVariation defaults() {
    return new TotalVariation(new Denoising(), Settings.NONE);
  }

  /**
   * Deblurring with a point spread function of any size and sum, whose centre is the pixel (width /
   * 2, height / 2, slices / 2), rounded down. It has one channel, or one for each of the image's.
   */
  public static TotalVariation deblurring(RandomAccessibleInterval<? extends RealType<?>> psf) {
    return new TotalVariation(new Deblurring(new MeasuredPsf(Image.of(psf)), 0), Settings.NONE);
  }

  /** Deblurring with a Gaussian of this standard deviation, in pixels of the finest axis. */
  public static TotalVariation deblurring(double blur) {
    return new TotalVariation(new Deblurring(null, BLUR.check(blur)), Settings.NONE);
  }

  /** Filling the selection and the NaN pixels. Unless alpha is set, all others are unchanged. */
  public static TotalVariation inpainting() {
    return new TotalVariation(new Inpainting(null), Settings.NONE);
  }

  /** Filling the pixels where a mask is not zero, and the NaN pixels. */
  public static TotalVariation inpainting(RandomAccessibleInterval<? extends RealType<?>> mask) {
    return new TotalVariation(new Inpainting(Image.of(mask)), Settings.NONE);
  }

  /** The regulariser's weight, in image units. With it the energy is exactly the paper's. */
  public TotalVariation withAlpha(double alpha) {
    return with(Choices.ALPHA, alpha);
  }

  /** The squared slope below which the regulariser is quadratic, in image units. */
  public TotalVariation withBeta(double beta) {
    return with(Choices.BETA, beta);
  }

  /** The power of the slope: 1 is total variation; lower keeps more contrast and is not convex. */
  public TotalVariation withP(double p) {
    return with(Choices.P, p);
  }

  /** Unless set, RGB is coupled and other channels are separate. */
  public TotalVariation withColour(Colour colour) {
    return with(Choices.COLOUR, colour);
  }

  public TotalVariation withSolver(Solver solver) {
    return with(Choices.SOLVER, solver);
  }

  /** The time step of a named solver. */
  public TotalVariation withStep(double step) {
    return with(Choices.STEP, step);
  }

  /** Whether a discrete gradient halves or doubles its step as it goes. */
  public TotalVariation withAdaptive(boolean adaptive) {
    return with(Choices.ADAPTIVE, adaptive);
  }

  /** The most steps that are taken. */
  public TotalVariation withIterations(int iterations) {
    return with(Choices.ITERATIONS, iterations);
  }

  /**
   * Stops once moving each pixel on its own could gain no more than this share of the energy. At 0,
   * every iteration is taken.
   */
  public TotalVariation withTolerance(double tolerance) {
    return with(Choices.TOLERANCE, tolerance);
  }

  /** For deblurring. Unless set, it is open, or with alpha the paper's mirror. */
  public TotalVariation withBorder(Border border) {
    return with(Choices.BORDER, border);
  }

  @Internal
  @Override
  public Needs needs(Scene scene) {
    Choices choices = new Choices(settings);
    Minimiser.check(choices);
    Colour colour = choices.colour(scene);
    if (colour == Colour.GLOBAL && choices.p() > 1) {
      throw new OptionException(
          "colour", "global needs a p of 1 or less. Lower p, or use coupled.");
    }
    Needs needs = task.needs(scene, choices);
    boolean named = choices.solver() != Solver.AUTO;
    return needs
        .withFloatsPerPixel(needs.floatsPerPixel() + (named ? NAMED_SOLVER_FLOATS : 0))
        .withJointChannels(colour != Colour.SEPARATE)
        // A named solver's path, unlike its limit, depends on sums over the whole image.
        .with(named || colour == Colour.GLOBAL, Needs.Trait.WHOLE)
        .withOwnLevel(choices.isLiteral(), scene);
  }

  @Internal
  @Override
  public Grid apply(Tile tile, Monitor monitor) {
    return applyJointly(List.of(tile), monitor).get(0);
  }

  @Internal
  @Override
  public List<Grid> applyJointly(List<Tile> channels, Monitor monitor) {
    Choices choices = new Choices(settings);
    return new Minimiser(task.pose(channels, choices, monitor), choices, monitor)
        .run(channels.get(0).units().unit());
  }

  /** The same task with other settings. */
  @Internal
  public TotalVariation with(Settings chosen) {
    return new TotalVariation(task, chosen);
  }

  private <T> TotalVariation with(Setting<T> setting, T value) {
    return new TotalVariation(task, settings.with(setting, value));
  }

  @Override
  public String toString() {
    return ("TotalVariation " + task + " " + settings).strip();
  }
}
