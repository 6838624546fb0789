package weft;

import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import weft.image.Image;
import weft.kernel.Monitor;
import weft.method.Method;
import weft.method.Survey;
import weft.noise.Noise;
import weft.pipeline.Chain;
import weft.pipeline.Options;
import weft.support.Version;

/**
 * Removes noise and keeps texture.
 *
 * <pre>{@code
 * Image clean = Weft.apply(NonLocalMeans.defaults().withPatch(3), img);
 * }</pre>
 *
 * <p>The input is never changed. Bad input throws {@link weft.support.WeftException}. Interrupting
 * the calling thread stops a run with {@link java.util.concurrent.CancellationException}.
 */
public final class Weft {
  private Weft() {}

  /** Filters an image with the noise estimated from it. See {@link Image#of} for the axes. */
  public static Image apply(Method method, RandomAccessibleInterval<? extends RealType<?>> image) {
    return apply(method, image, Options.defaults());
  }

  /** Filters an image with the options that all methods share. */
  public static Image apply(
      Method method, RandomAccessibleInterval<? extends RealType<?>> image, Options options) {
    return apply(Chain.of(method, options), image);
  }

  /** Runs several methods, each on the result of the one before. The info lists them all. */
  public static Image apply(Chain chain, RandomAccessibleInterval<? extends RealType<?>> image) {
    return chain.apply(Image.of(image), Monitor.NONE);
  }

  /** The noise of each channel, estimated from the image alone. */
  public static List<Noise> estimateNoise(RandomAccessibleInterval<? extends RealType<?>> image) {
    return Survey.of(Image.of(image), null, Monitor.NONE).channels().stream()
        .map(Survey.Channel::noise)
        .toList();
  }

  /** The version of Weft, such as "1.0.0". */
  public static String version() {
    return Version.current();
  }
}
