package weft.method.variational;

import java.util.List;
import weft.image.Image;
import weft.method.Scene;
import weft.method.Setting;
import weft.method.Settings;
import weft.method.Tile;
import weft.method.variational.TotalVariation.Colour;
import weft.method.variational.TotalVariation.Solver;

/** The settings of total variation, and what follows from them alone. */
record Choices(Settings settings) {
  static final Setting<Double> ALPHA = Setting.nonNegative("alpha");
  static final Setting<Double> BETA = Setting.positive("beta");
  static final Setting<Double> P =
      Setting.of("p", Double.class, p -> p > 0 && p <= 2, "a number above 0, up to 2").orElse(1.0);
  static final Setting<Colour> COLOUR = Setting.of("colour", Colour.class);
  static final Setting<Solver> SOLVER = Setting.of("solver", Solver.class).orElse(Solver.AUTO);
  static final Setting<Double> STEP = Setting.positive("step");
  static final Setting<Boolean> ADAPTIVE = Setting.of("adaptive", Boolean.class).orElse(false);
  static final Setting<Integer> ITERATIONS = Setting.whole("iterations", 0, 1_000_000);
  static final Setting<Double> TOLERANCE = Setting.between("tolerance", 0, 1);
  static final Setting<TotalVariation.Border> BORDER =
      Setting.of("border", TotalVariation.Border.class);

  /** Keep alpha, beta and the weights that follow from them within a float. */
  private static final double LARGEST_ALPHA = 1e12;

  private static final double LEAST_BETA = 1e-16;

  /** Whether alpha is given, so that the energy is the paper's and owes nothing to the noise. */
  boolean isLiteral() {
    return settings.has(ALPHA);
  }

  double p() {
    return settings.get(P);
  }

  Solver solver() {
    return settings.get(SOLVER);
  }

  boolean isAdaptive() {
    return settings.get(ADAPTIVE);
  }

  Colour colour(Scene scene) {
    Image image = scene.image();
    return image.shape().channels() == 1
        ? Colour.SEPARATE
        : settings.get(COLOUR, image.metadata().isRgb() ? Colour.COUPLED : Colour.SEPARATE);
  }

  /**
   * The penalty in the grid's units. What was not given follows from two slopes of one channel.
   *
   * @param flux alpha, if p were 1 and slopes were the size of {@code scale}
   * @param rounding the root of beta
   */
  Penalty penalty(List<Tile> channels, double flux, double rounding, double scale) {
    Tile tile = channels.get(0);
    Colour colour = colour(tile.scene());
    double unit = tile.units().unit();
    // Coupled channels have longer gradients, and the colour norm divides each channel's weight.
    double joint = Math.sqrt(channels.size());
    double longer = colour == Colour.COUPLED ? joint : 1;
    double alpha =
        settings
            .find(ALPHA)
            .map(given -> given * tile.scene().strength() * Math.pow(unit, p() - 2))
            .orElse(joint * flux * Math.pow(longer * scale, 1 - p()) / p());
    double beta =
        settings
            .find(BETA)
            .map(given -> given / unit / unit)
            .orElse(Math.pow(longer * rounding, 2));
    return new Penalty(
        Math.min(alpha, LARGEST_ALPHA),
        Math.min(Math.max(beta, LEAST_BETA), 1 / LEAST_BETA),
        p(),
        colour);
  }
}
