package weft.method.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import weft.image.Grid;
import weft.kernel.Holes;
import weft.kernel.Monitor;
import weft.kernel.Resampling;
import weft.kernel.Rows;

/**
 * What the frames of a shot share: their mean along the motion, without what only passes by. It is
 * denoised once, and laid under each frame as strongly as that frame shows it.
 */
final class Backdrop {
  /** A frame counts half where it differs from the others by so many standard deviations. */
  private static final float PASSING = 2.5f;

  /** In the pixels of an outline. */
  private static final double MISFIT_WINDOW = 1.2;

  /** Coarser structure than a reduction by this keeps is laid under every frame alike. */
  private static final int COARSE = 8;

  private final List<Displacement> motion;
  private final Grid[] trust;
  private final Grid[] contrasts;
  private final List<Grid> details = new ArrayList<>();
  private final List<Grid> coarse = new ArrayList<>();

  /** Works out how much each frame counts at each place, and how strongly it shows the rest. */
  Backdrop(List<Outline> outlines, List<Displacement> motion, Monitor monitor) {
    this.motion = motion;
    int count = outlines.size();
    Grid[] aligned = new Grid[count];
    trust = new Grid[count];
    Grid variance =
        motion.get(count / 2).ontoCanvas(2).linear(outlines.get(count / 2).variance()).fill(0);
    for (int frame = 0; frame < count; frame++) {
      monitor.checkCancelled();
      Warp warp = motion.get(frame).ontoCanvas(2);
      aligned[frame] = warp.linear(outlines.get(frame).detail());
      trust[frame] = warp.cover(outlines.get(frame).detail());
      Rows.addScaled(variance, 1f / count, warp.linear(outlines.get(frame).variance()));
    }
    Grid mean = mean(aligned, mean(aligned, null, variance), variance);
    contrasts = new Grid[count];
    Grid scaled = Scales.ratio(mean, variance, 0);
    for (int frame = 0; frame < count; frame++) {
      Grid shown = Scales.product(scaled, trust[frame]);
      contrasts[frame] = Contrast.of(shown, mean, Rows.addScaled(aligned[frame].copy(), -1, mean));
      trust[frame] = Rows.multiply(agreement(aligned[frame], mean, variance), trust[frame]);
    }
  }

  private Grid mean(Grid[] aligned, @Nullable Grid before, Grid variance) {
    Grid sums = variance.blank();
    Grid weights = variance.blank();
    for (int frame = 0; frame < aligned.length; frame++) {
      Grid weight =
          before == null
              ? trust[frame]
              : Rows.multiply(agreement(aligned[frame], before, variance), trust[frame]);
      Scales.addProduct(sums, weight, aligned[frame]);
      Rows.addScaled(weights, 1, weight);
    }
    return Scales.ratio(sums, weights, 1e-12f);
  }

  /** From 0 to 1, by the misfit's square over a few pixels. */
  private static Grid agreement(Grid frame, Grid mean, Grid variance) {
    Grid misfit = Rows.addScaled(frame.copy(), -1, mean);
    Grid squares =
        Scales.blur(Scales.ratio(Scales.product(misfit, misfit), variance, 0), MISFIT_WINDOW);
    for (float[] row : squares.rows()) {
      Scales.toTrust(row, PASSING * PASSING);
    }
    return squares;
  }

  /** Averages the frames, each a list of channels, and denoises the result. */
  void develop(List<List<Exposure>> frames, Movie.StillFilter filter, Monitor monitor) {
    List<Grid> means = new ArrayList<>();
    List<Grid> variances = new ArrayList<>();
    for (int channel = 0; channel < frames.get(0).size(); channel++) {
      List<Grid[]> slices = new ArrayList<>();
      for (int z = 0; z < frames.get(0).get(channel).values().depth(); z++) {
        List<Exposure> planes = new ArrayList<>();
        for (List<Exposure> frame : frames) {
          planes.add(frame.get(channel).slice(z));
        }
        slices.add(average(planes, monitor));
      }
      means.add(Grid.stack(slices.stream().map(slice -> slice[0]).toList()));
      variances.add(Grid.stack(slices.stream().map(slice -> slice[1]).toList()));
    }
    Arrays.setAll(trust, frame -> new Grid(1, 1));
    for (Grid clean : filter.apply(means, variances, 1.0 / frames.size(), monitor)) {
      Grid detail =
          Grid.stack(
              IntStream.range(0, clean.depth())
                  .mapToObj(z -> Scales.highPass(clean.slice(z), COARSE))
                  .toList());
      details.add(detail);
      coarse.add(clean);
    }
  }

  /** The weighted mean of some planes on the canvas, and its variance. */
  private Grid[] average(List<Exposure> planes, Monitor monitor) {
    Grid spread = trust[0].blank();
    Grid totals = spread.blank();
    Grid sums = new Grid(2 * spread.width(), 2 * spread.height());
    Grid weights = sums.blank();
    for (int frame = 0; frame < planes.size(); frame++) {
      monitor.checkCancelled();
      Exposure plane = planes.get(frame);
      Warp warp = motion.get(frame).ontoCanvas(1);
      Grid weight =
          Rows.multiply(Scales.enlarged(trust[frame], 2, sums), warp.cover(plane.values()));
      Grid small = trust[frame];
      if (plane.known() != null) {
        small = Resampling.reduce(Rows.multiply(weight, warp.linear(plane.known())), 2);
      }
      Scales.addProduct(sums, weight, warp.cubic(plane.values()));
      Rows.addScaled(weights, 1, weight);
      Scales.addProduct(
          spread,
          Scales.product(small, small),
          motion.get(frame).ontoCanvas(2).linear(plane.variance()));
      Rows.addScaled(totals, 1, small);
    }
    // Where no frame was measured, 0 / 0 makes holes, which are filled.
    Grid mean = Scales.ratio(sums, weights, 0);
    Grid variance = Scales.ratio(spread, Scales.product(totals, totals), 0);
    Holes.fill(mean);
    Holes.fill(variance);
    for (float[] row : variance.rows()) {
      for (int x = 0; x < row.length; x++) {
        row[x] = Math.max(row[x], 1e-12f);
      }
    }
    return new Grid[] {mean, Scales.enlarged(Scales.blur(variance, 0.7), 2, mean)};
  }

  /**
   * The backdrop of each channel as it lies under a frame, whose grids have the size of another.
   */
  List<Grid> under(int frame, Grid like) {
    Warp warp = motion.get(frame).inverse().ontoFrame(like.width(), like.height());
    Grid contrast = Scales.enlarged(contrasts[frame], Displacement.CELL, coarse.get(0).slice(0));
    List<Grid> channels = new ArrayList<>();
    for (int channel = 0; channel < coarse.size(); channel++) {
      List<Grid> slices = new ArrayList<>();
      for (int z = 0; z < like.depth(); z++) {
        Grid shown = coarse.get(channel).slice(z).copy();
        Scales.addProduct(shown, contrast, details.get(channel).slice(z));
        slices.add(warp.cubic(shown));
      }
      channels.add(Grid.stack(slices));
    }
    return channels;
  }
}
