package weft;

import java.util.List;
import java.util.function.Function;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import weft.image.Image;
import weft.kernel.Monitor;
import weft.method.Method;
import weft.method.Survey;
import weft.noise.Noise;
import weft.noise.NoiseKind;
import weft.noise.NoiseModel;
import weft.noise.Premise;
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

  /**
   * One noise model for one or more images of the same instrument and settings.
   *
   * @see Options#withNoise(NoiseModel)
   */
  public static NoiseModel noiseModel(
      List<? extends RandomAccessibleInterval<? extends RealType<?>>> images, NoiseKind kind) {
    return pooled(images, image -> Survey.under(image, Premise.of(kind), Monitor.NONE));
  }

  /** The same from stacks whose time points, or else slices, are exposures of one still scene. */
  public static NoiseModel noiseModelOfRepeats(
      List<? extends RandomAccessibleInterval<? extends RealType<?>>> stacks) {
    return pooled(stacks, stack -> Survey.ofRepeats(stack, Monitor.NONE));
  }

  private static NoiseModel pooled(
      List<? extends RandomAccessibleInterval<? extends RealType<?>>> images,
      Function<Image, Survey> surveyor) {
    return NoiseModel.pooled(
        images.stream().map(Image::of).map(image -> surveyor.apply(image).model(image)).toList(),
        Monitor.NONE);
  }

  /** The version of Weft, such as "1.0.0". */
  public static String version() {
    return Version.current();
  }
}
