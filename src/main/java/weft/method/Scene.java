package weft.method;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiFunction;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import weft.image.Image;
import weft.image.Plane;
import weft.image.Spacing;
import weft.kernel.Monitor;
import weft.kernel.Workers;
import weft.noise.NoiseKind;
import weft.noise.Premise;
import weft.support.Budget;

/**
 * The image that a method is about to filter, and what the user said about it.
 *
 * @param volume whether tiles will be volumes: {@code mode=volume} on more than one slice
 * @param noise what the user said about the noise
 * @param surveyed a survey of the image that is at hand, as in a preview
 * @param trace where an iterative method's steps are recorded, if anywhere
 * @param threads how many a plan may use. It must not depend on that
 */
public record Scene(
    Image image,
    boolean volume,
    Premise noise,
    double strength,
    @Nullable Survey surveyed,
    @Nullable Trace trace,
    int threads) {
  /** So many planes' findings wait for their turn at most. */
  private static final int WAITING = 64;

  /** An image with the usual options. */
  public static Scene of(Image image) {
    return new Scene(image, false, Premise.NONE, 1, null, null, 1);
  }

  /** The voxel's proportions, with the finest axis at 1. */
  public Spacing spacing() {
    return image.metadata().scale().spacing().relative(volume);
  }

  /** The image's noise, level and form. */
  public Survey survey(Monitor monitor) {
    if (surveyed != null && noise.isComplete()) {
      return surveyed.under(noise);
    }
    return surveyed != null && noise.kind() == NoiseKind.AUTO
        ? surveyed
        : Survey.under(image, noise, monitor);
  }

  /**
   * For a plan that examines every plane: does so side by side, and hands the findings over in the
   * planes' order, with each one's index.
   *
   * @param bytes the memory that one examination takes
   */
  public <T> void examinePlanes(
      double bytes,
      Monitor monitor,
      BiFunction<Plane, Monitor, T> examination,
      ObjIntConsumer<T> taker) {
    int planes = image.shape().planeCount();
    for (int done = 0; done < planes; done += WAITING) {
      int first = done;
      int count = Math.min(WAITING, planes - first);
      AtomicReferenceArray<T> found = new AtomicReferenceArray<>(count);
      Workers.run(
          count,
          Budget.threads(Math.min(threads, count), bytes),
          monitor.part((double) first / planes, (double) count / planes),
          (index, part) ->
              found.set(
                  (int) index, examination.apply(image.shape().plane(first + (int) index), part)));
      for (int index = 0; index < count; index++) {
        taker.accept(found.get(index), first + index);
      }
    }
  }

  /** The level of white noise, if that is what was given. */
  public @Nullable Double sigma() {
    return noise.sigma();
  }
}
