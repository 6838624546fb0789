package weft.method.shrinkage;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import weft.image.Box;
import weft.image.Grid;
import weft.image.Shape;
import weft.kernel.Monitor;
import weft.kernel.Rows;
import weft.kernel.transform.Band;
import weft.kernel.transform.Frame;
import weft.kernel.transform.Transform;
import weft.method.Needs;
import weft.method.Tile;
import weft.noise.NoiseField;
import weft.support.Internal;

/**
 * Shrinks planes of one size and one noise in one frame, a band at a time. Thresholds are in
 * standard deviations of each coefficient's own noise, and the low-pass band is never changed. For
 * one thread.
 *
 * <pre>{@code
 * Grid pilot = Shrinker.on(Transform.curvelets(), tile, monitor).shrink(tile.grid(), Rule.NEIGHBOURHOOD, 1.4);
 * }</pre>
 */
@Internal
public final class Shrinker {
  /** A tile of this side, with its margins or its mirrored surround, suits the FFT best. */
  private static final int QUICK_SIDE = 512;

  private final Box plane;
  private final Box domain;
  private final Frame frame;
  private final BandNoise noise;
  private final Monitor monitor;

  private Shrinker(Transform transform, Box plane, Box domain, NoiseField noise, Monitor monitor) {
    this.plane = plane;
    this.domain = domain;
    this.frame = transform.frame(domain);
    this.noise = new BandNoise(noise, frame, domain);
    this.monitor = monitor;
  }

  /** The tiles for a method that shrinks: aligned with the strides, and quick to transform. */
  public static Needs needs(int margin) {
    Needs aligned = Needs.margin(margin).withAlignment(Transform.curvelets().largestStride());
    return aligned.withSide(Math.max(QUICK_SIDE - 2 * aligned.margin(), 2 * aligned.margin()));
  }

  /** For a plane on its own, which is mirrored on every side. */
  public static Shrinker on(Transform transform, Grid plane, NoiseField noise, Monitor monitor) {
    Box domain = transform.domain(plane.width(), plane.height());
    return new Shrinker(transform, plane.box(), domain, noise, monitor);
  }

  /**
   * For a tile with a margin of at least {@link Transform#padding}. It is mirrored only at the
   * image's borders: elsewhere the margin takes up what wraps round.
   */
  public static Shrinker on(Transform transform, Tile tile, Monitor monitor) {
    Box box = tile.box();
    Shape shape = tile.scene().image().shape();
    int padding = transform.padding();
    int left = box.x() == 0 ? padding : 0;
    int top = box.y() == 0 ? padding : 0;
    int right = box.x() + box.width() == shape.width() ? padding : 0;
    int bottom = box.y() + box.height() == shape.height() ? padding : 0;
    Box padded = new Box(-left, -top, left + box.width() + right, top + box.height() + bottom);
    return new Shrinker(
        transform, tile.grid().box(), transform.enlarged(padded), tile.noise(), monitor);
  }

  /** A shrunk copy of a plane. */
  public Grid shrink(Grid source, Rule rule, double threshold) {
    return remove(source, (band, coefficients) -> shares(band, coefficients, rule, threshold));
  }

  /** A Wiener filter: gain |z|² / (|z|² + variance), with z the coefficient of a cleaner pilot. */
  public Grid wiener(Grid source, Grid pilot) {
    float[][] pilotSpectrum = frame.spectrum(pad(pilot));
    return remove(
        source,
        (band, coefficients) -> {
          Grid shares = Rule.energies(frame.analyse(pilotSpectrum, band));
          for (int y = 0; y < shares.height(); y++) {
            toNoiseShares(shares.row(y), (float) noise.level(band), noise.map(band).row(y));
          }
          return shares;
        });
  }

  /**
   * The operator that keeps, of any padded plane, only the coefficients that are below the
   * threshold in this one.
   */
  public UnaryOperator<Grid> smallCoefficientsOf(Grid padded, double threshold) {
    float[][] spectrum = frame.spectrum(padded);
    List<Grid> masks = new ArrayList<>();
    for (Band band : frame.details()) {
      monitor.checkCancelled();
      masks.add(shares(band, frame.analyse(spectrum, band), Rule.HARD, threshold));
    }
    return other ->
        weighted(frame.spectrum(other), (band, coefficients) -> masks.get(band.index()));
  }

  /** A plane with the surround that the frame works on. */
  public Grid pad(Grid source) {
    return source.crop(domain);
  }

  /** The inverse of {@link #pad}. */
  public Grid crop(Grid padded) {
    return padded.crop(plane.relativeTo(domain));
  }

  /** Subtracting what is removed spares the low-pass, and is exact where nothing is. */
  private Grid remove(Grid source, BiFunction<Band, float[][], Grid> shares) {
    Grid removed = crop(weighted(frame.spectrum(pad(source)), shares));
    return Rows.addScaled(Rows.scale(removed, -1), 1, source);
  }

  private Grid weighted(float[][] spectrum, BiFunction<Band, float[][], Grid> weights) {
    return frame.filter(
        spectrum,
        frame.details(),
        (band, coefficients) -> {
          Grid factors = weights.apply(band, coefficients);
          for (int y = 0; y < coefficients.length; y++) {
            multiply(coefficients[y], factors.row(y));
          }
        },
        monitor);
  }

  private Grid shares(Band band, float[][] coefficients, Rule rule, double threshold) {
    float factor = (float) (threshold * threshold * noise.level(band));
    return rule.removedShares(coefficients, factor, noise.map(band));
  }

  private static void toNoiseShares(float[] energies, float level, float[] variance) {
    for (int x = 0; x < energies.length; x++) {
      float noisePower = level * variance[x];
      energies[x] = noisePower / (energies[x] + noisePower + Float.MIN_NORMAL);
    }
  }

  private static void multiply(float[] complex, float[] factors) {
    for (int x = 0; x < factors.length; x++) {
      complex[2 * x] *= factors[x];
      complex[2 * x + 1] *= factors[x];
    }
  }
}
