package weft.pipeline;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Precision;
import weft.method.Scene;
import weft.method.Setting;
import weft.method.Settings;
import weft.method.Survey;
import weft.method.Trace;
import weft.noise.NoiseKind;
import weft.noise.NoiseModel;
import weft.noise.Premise;
import weft.support.Internal;

/** What every filter takes beside its own parameters. An immutable value. */
public final class Options {
  /** How a stack is filtered. */
  public enum Mode {
    /** Each slice by itself. */
    SLICES,
    /** In three dimensions, with the voxel spacing. */
    VOLUME
  }

  /** The pixel type of the result. */
  public enum Type {
    /** 32-bit float, or 64 where 32 would lose detail; RGB stays RGB. */
    FLOAT,
    /** The input's type, rounded and saturated. */
    SAME
  }

  private static final Setting<Double> SIGMA = Setting.nonNegative("sigma");
  private static final Setting<Double> STRENGTH = Setting.between("strength", 0, 1000).orElse(1.0);
  private static final Setting<Mode> MODE = Setting.of("mode", Mode.class).orElse(Mode.SLICES);
  private static final Setting<Type> TYPE = Setting.of("type", Type.class).orElse(Type.FLOAT);

  private static final Setting<Premise> NOISE =
      Setting.of("noise", Premise.class).orElse(Premise.NONE);

  /** What commands take from users. */
  @Internal public static final List<Setting<?>> SETTINGS = List.of(SIGMA, STRENGTH, MODE, TYPE);

  @Internal public static final Setting<Integer> THREADS = Setting.whole("threads", 1, 4096);
  private static final Setting<Integer> TILE = Setting.whole("tile", 1, Integer.MAX_VALUE / 4);

  private final Settings settings;

  private Options(Settings settings) {
    this.settings = settings;
  }

  /** Estimated noise, strength 1, slice by slice, a float result, on all processors. */
  public static Options defaults() {
    return new Options(Settings.NONE);
  }

  @Internal
  public static Options of(Settings settings) {
    return new Options(settings);
  }

  /** Takes the noise as white, with this standard deviation in image units. */
  public Options withSigma(double sigma) {
    return new Options(settings.with(SIGMA, sigma)).checked();
  }

  /** Estimates the noise as white or as correlated, whatever the image suggests. */
  public Options withNoise(NoiseKind kind) {
    return new Options(settings.with(NOISE, Premise.of(kind))).checked();
  }

  /** Takes the noise from a model, so that every image is filtered alike. */
  public Options withNoise(NoiseModel model) {
    return new Options(settings.with(NOISE, Premise.of(model))).checked();
  }

  private Options checked() {
    premise();
    return this;
  }

  private Premise premise() {
    return settings.get(NOISE).and(sigma().orElse(null));
  }

  /** Multiplies the noise level assumed: higher is smoother, and at 0 a denoiser does nothing. */
  public Options withStrength(double strength) {
    return new Options(settings.with(STRENGTH, strength));
  }

  /** Slice by slice, or as a volume. */
  public Options withMode(Mode mode) {
    return new Options(settings.with(MODE, mode));
  }

  /** The pixel type of the result. */
  public Options withType(Type type) {
    return new Options(settings.with(TYPE, type));
  }

  /** At most so many threads. The result does not depend on it. */
  public Options withThreads(int threads) {
    return new Options(settings.with(THREADS, threads));
  }

  /** Cores of about this side instead of the method's own choice. */
  @Internal
  public Options withTile(int side) {
    return new Options(settings.with(TILE, side));
  }

  @Internal
  public Optional<Double> sigma() {
    return settings.find(SIGMA);
  }

  @Internal
  public double strength() {
    return settings.get(STRENGTH);
  }

  @Internal
  public Mode mode() {
    return settings.get(MODE);
  }

  /** It reads a few rows of an image of doubles or of large integers. */
  @Internal
  public PixelType resultType(Image input) {
    return resultType(input, false);
  }

  /** The same, for a method that may have to return {@code exact} values of its input. */
  PixelType resultType(Image input, boolean exact) {
    return keepsType(input)
            || (exact ? Precision.floatsAreExact(input) : Precision.floatsSuffice(input))
        ? leastResultType(input)
        : PixelType.FLOAT64;
  }

  /** The result's type, unless the values turn out to need doubles. */
  PixelType leastResultType(Image input) {
    return keepsType(input) ? input.pixelType() : PixelType.FLOAT32;
  }

  /** For a method that only prepares an image for another: plane by plane, and with no rounding. */
  Options forPreparing() {
    return withMode(Mode.SLICES).withType(Type.FLOAT);
  }

  private boolean keepsType(Image input) {
    return settings.get(TYPE) == Type.SAME || input.metadata().isRgb();
  }

  /** What a method sees of an image under these options. */
  @Internal
  public Scene scene(Image image, @Nullable Survey surveyed, @Nullable Trace trace) {
    return new Scene(
        image,
        mode() == Mode.VOLUME && image.shape().slices() > 1,
        premise(),
        strength(),
        surveyed,
        trace,
        threads());
  }

  @Internal
  public int threads() {
    return settings.get(THREADS, Runtime.getRuntime().availableProcessors());
  }

  Optional<Integer> tile() {
    return settings.find(TILE);
  }

  @Override
  public String toString() {
    return settings.toString();
  }
}
