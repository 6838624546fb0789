package weft.method.time;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import weft.image.Grid;
import weft.kernel.Monitor;
import weft.kernel.Rows;
import weft.method.Flux;
import weft.noise.Correlation;

/**
 * Denoises the frames of a tile together. Each is split into the {@link Backdrop} that its shot
 * shares and its own changes. The changes are filtered along time by the {@link TrackFilter}, and
 * then within the frame, with the noise that is left in them. No frame is moved or resampled.
 */
public final class Movie {
  /** The filter of single frames. */
  public interface StillFilter {
    /**
     * Denoises channels of any size.
     *
     * @param share about how much of a frame's noise variance they hold
     */
    List<Grid> apply(List<Grid> channels, List<Grid> variances, double share, Monitor monitor);
  }

  /** How far blocks and the windows that measure motion reach. */
  public static final int REACH = 32;

  /** Tiles must start at multiples of this to share their cells. */
  public static final int ALIGNMENT = Displacement.CELL;

  /** The floats for each pixel of each frame of a tile, beside its values. */
  public static final int FLOATS_PER_PIXEL = 1;

  /** Wider than for one frame: it gives back noise too, and here little else is left. */
  private static final double FLUX_BLUR = 20;

  /** About what the changes hold of a frame's noise variance. */
  private static final double USUAL_SHARE = 0.25;

  /**
   * The changes are faint beside their noise, and are best filtered as if it were this much
   * greater.
   */
  private static final float CAUTION = 1.5f;

  private final List<Correlation> noises;
  private final StillFilter forPictures;
  private final StillFilter forChanges;

  /** For frames whose channels have these noises. */
  public Movie(List<Correlation> noises, StillFilter forPictures, StillFilter forChanges) {
    this.noises = noises;
    this.forPictures = forPictures;
    this.forChanges = forChanges;
  }

  /**
   * Leaves the result in the values of the frames {@code from <= frame < to}, and spoils the
   * others'. A blank frame stays as it is, and the others look past it.
   *
   * @param all each frame's channels; motion is measured on the first
   */
  public void denoise(List<List<Exposure>> all, int from, int to, Monitor monitor) {
    List<List<Exposure>> frames = new ArrayList<>();
    List<Outline> outlines = new ArrayList<>();
    List<Jump> jumps = new ArrayList<>();
    int first = 0;
    int end = 0;
    Grid before = null;
    for (int index = 0; index < all.size(); index++) {
      monitor.checkCancelled();
      if (!all.get(index).stream().allMatch(Exposure::isBlank)) {
        Outline outline = Outline.of(all.get(index).get(0), noises.get(0));
        Grid sketch = Jump.sketch(outline);
        if (before != null) {
          jumps.add(Jump.between(before, sketch));
        }
        before = sketch;
        frames.add(all.get(index));
        outlines.add(outline);
        first += index < from ? 1 : 0;
        end += index < to ? 1 : 0;
      }
    }
    for (int start = 0, stop = 1; stop <= frames.size(); stop++) {
      if (stop == frames.size() || Jump.isCut(jumps, stop - 1)) {
        int wanted = Math.max(start, first);
        int count = Math.min(stop, end) - wanted;
        if (count > 0) {
          Monitor part =
              monitor.part(
                  (double) (wanted - first) / (end - first), (double) count / (end - first));
          shot(
              frames.subList(start, stop),
              outlines.subList(start, stop),
              jumps.subList(start, stop - 1),
              wanted - start,
              count,
              part);
        }
        start = stop;
      }
    }
  }

  private void shot(
      List<List<Exposure>> frames,
      List<Outline> outlines,
      List<Jump> jumps,
      int first,
      int count,
      Monitor monitor) {
    Grid like = frames.get(0).get(0).values();
    if (frames.size() == 1) {
      List<Exposure> only = frames.get(0);
      List<Grid> variances =
          only.stream()
              .map(
                  channel ->
                      Grid.stack(
                          IntStream.range(0, like.depth())
                              .mapToObj(
                                  z ->
                                      Scales.enlarged(
                                          channel.variance().slice(z), 2, like.slice(0)))
                              .toList()))
              .toList();
      List<Grid> clean =
          forPictures.apply(only.stream().map(Exposure::values).toList(), variances, 1, monitor);
      for (int channel = 0; channel < clean.size(); channel++) {
        Rows.addScaled(only.get(channel).values().fill(0), 1, clean.get(channel));
      }
      return;
    }
    List<Displacement> motion = Registration.of(outlines, jumps, first + count / 2, like, monitor);
    Backdrop backdrop = new Backdrop(outlines, motion, monitor);
    Collections.fill(outlines, Outline.NONE);
    backdrop.develop(frames, forPictures, monitor.part(0, 0.15));
    for (int frame = 0; frame < frames.size(); frame++) {
      monitor.checkCancelled();
      List<Grid> under = backdrop.under(frame, like);
      for (int channel = 0; channel < under.size(); channel++) {
        Exposure exposure = frames.get(frame).get(channel);
        Rows.addScaled(exposure.values(), -1, under.get(channel));
        if (exposure.known() != null) {
          Rows.multiply(exposure.values(), exposure.known());
        }
      }
    }
    List<List<TrackFilter>> tracks = new ArrayList<>();
    for (int channel = 0; channel < noises.size(); channel++) {
      tracks.add(new ArrayList<>());
      for (int z = 0; z < like.depth(); z++) {
        List<Exposure> planes = new ArrayList<>();
        for (List<Exposure> frame : frames) {
          planes.add(frame.get(channel).slice(z));
        }
        tracks
            .get(channel)
            .add(
                new TrackFilter(
                    planes, motion, first, count, noises.get(channel), monitor.part(0.15, 0)));
      }
    }
    for (int wanted = 0; wanted < count; wanted++) {
      finish(
          frames.get(first + wanted),
          tracks,
          wanted,
          backdrop.under(first + wanted, like),
          monitor.part(0.3 + 0.7 * wanted / count, 0.7 / count));
    }
  }

  /** Denoises a frame's changes, and lays them on its backdrop. */
  private void finish(
      List<Exposure> frame,
      List<List<TrackFilter>> tracks,
      int wanted,
      List<Grid> under,
      Monitor monitor) {
    List<Grid> changes = new ArrayList<>();
    List<Grid> variances = new ArrayList<>();
    for (List<TrackFilter> channel : tracks) {
      List<Grid[]> slices = channel.stream().map(track -> track.take(wanted)).toList();
      changes.add(Grid.stack(slices.stream().map(slice -> slice[0]).toList()));
      variances.add(
          Rows.scale(Grid.stack(slices.stream().map(slice -> slice[1]).toList()), CAUTION));
    }
    List<Grid> clean = forChanges.apply(changes, variances, USUAL_SHARE, monitor);
    for (int channel = 0; channel < clean.size(); channel++) {
      Grid values = frame.get(channel).values();
      for (int z = 0; z < values.depth(); z++) {
        Footprint.restore(
            frame.get(channel).slice(z),
            clean.get(channel).slice(z),
            under.get(channel).slice(z),
            noises.get(channel));
      }
      Grid result =
          Rows.addScaled(
              Flux.restore(values, clean.get(channel), FLUX_BLUR), 1, under.get(channel));
      Rows.addScaled(values.fill(0), 1, result);
    }
  }
}
