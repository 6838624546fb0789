package weft;

import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import weft.image.Image;
import weft.method.Method;
import weft.noise.Noise;
import weft.pipeline.Job;
import weft.pipeline.Options;
import weft.pipeline.Pipeline;
import weft.pipeline.Progress;
import weft.pipeline.Survey;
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
    Job job = Job.of(method, Image.of(image), options, Progress.NONE);
    return Pipeline.run(job, ("Weft call: " + method + " " + options).strip(), Progress.NONE);
  }

  /** The noise of each channel, estimated from the image alone. */
  public static List<Noise> estimateNoise(RandomAccessibleInterval<? extends RealType<?>> image) {
    return Survey.of(Image.of(image), Options.defaults(), Progress.NONE).channels().stream()
        .map(Survey.Channel::noise)
        .toList();
  }

  /** The version of Weft, such as "1.0.0". */
  public static String version() {
    return Version.current();
  }
}
