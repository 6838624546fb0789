package weft.pipeline;

import java.util.Optional;
import weft.image.Image;
import weft.image.PixelType;
import weft.method.Setting;
import weft.method.Settings;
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
    /** 32-bit float; RGB stays RGB. */
    FLOAT,
    /** The input's type, rounded and saturated. */
    SAME
  }

  private static final Setting<Double> SIGMA = Setting.nonNegative("sigma");
  private static final Setting<Double> STRENGTH = Setting.between("strength", 0, 1000);
  private static final Setting<Mode> MODE = Setting.of("mode", Mode.class);
  private static final Setting<Type> TYPE = Setting.of("type", Type.class);
  private static final Setting<Integer> THREADS = Setting.whole("threads", 1, 4096);
  private static final Setting<Integer> TILE = Setting.whole("tile", 1, Integer.MAX_VALUE / 4);

  private final Settings settings;

  private Options(Settings settings) {
    this.settings = settings;
  }

  /** Estimated noise, strength 1, slice by slice, a float result, on all processors. */
  public static Options defaults() {
    return new Options(Settings.NONE);
  }

  /** Takes the noise as white, with this standard deviation in image units. */
  public Options withSigma(double sigma) {
    return new Options(settings.with(SIGMA, sigma));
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
    return settings.get(STRENGTH, 1.0);
  }

  @Internal
  public Mode mode() {
    return settings.get(MODE, Mode.SLICES);
  }

  @Internal
  public PixelType resultType(Image input) {
    boolean same = settings.get(TYPE, Type.FLOAT) == Type.SAME || input.metadata().isRgb();
    return same ? input.pixelType() : PixelType.FLOAT32;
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
