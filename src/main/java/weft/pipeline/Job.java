package weft.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import weft.image.Block;
import weft.image.Box;
import weft.image.Grid;
import weft.image.Image;
import weft.image.Metadata;
import weft.image.PixelSink;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Selection;
import weft.image.Shape;
import weft.kernel.Monitor;
import weft.method.Method;
import weft.method.Needs;
import weft.method.Scene;
import weft.method.Tile;
import weft.support.Heap;
import weft.support.OptionException;
import weft.support.Version;
import weft.support.WeftException;

/**
 * One method on one image, as numbered blocks that can be computed in any order, on any thread or
 * machine, with the same bits.
 */
public final class Job {
  private final Method method;
  private final Options options;
  private final Scene scene;
  private final Needs needs;
  private final Tiling tiling;
  private final Survey survey;
  private final List<ChannelCodec> codecs = new ArrayList<>();
  private final @Nullable Trace trace;

  private Job(
      Method method,
      Image image,
      Options options,
      Supplier<Survey> surveyor,
      @Nullable Trace trace) {
    this.method = method;
    this.options = options;
    this.trace = trace;
    boolean volume = options.mode() == Options.Mode.VOLUME;
    scene =
        new Scene(
            image,
            volume && image.shape().slices() > 1,
            options.sigma().isEmpty(),
            options.strength());
    needs = method.needs(scene).with(trace != null, Needs.Trait.WHOLE);
    if (scene.volume() && !needs.has(Needs.Trait.VOLUMES)) {
      throw new OptionException(
          "mode",
          "this method works on planes only. Use mode=slices, or" + " Denoise for volumes.");
    }
    checkMask(needs.mask(), image.shape());
    tiling = Tiling.of(scene, needs, options.tile());
    Heap.require(
        tiling.bytesPerTile(),
        needs.has(Needs.Trait.WHOLE)
            ? "With these options the image (" + image.shape() + ") cannot be cut into tiles, and"
            : "One tile with these options");
    survey = surveyor.get().under(options);
    for (int channel = 0; channel < image.shape().channels(); channel++) {
      int first = channel - channel % tiling.channels();
      double unit = unitOf(survey.channels().subList(first, first + tiling.channels()));
      codecs.add(new ChannelCodec(scene, needs, survey.channels().get(channel), unit));
    }
  }

  /** Checks that the method can take the image, and surveys it. */
  public static Job of(Method method, Image image, Options options, Progress progress) {
    return of(method, image, options, progress, null);
  }

  /** The same, recording each step. Planes or volumes are then filtered whole. */
  public static Job of(
      Method method, Image image, Options options, Progress progress, @Nullable Trace trace) {
    return new Job(method, image, options, () -> Survey.of(image, options, progress), trace);
  }

  /** A job that reuses a survey of the image, as a preview does. */
  public static Job of(Method method, Image image, Options options, Survey survey) {
    return new Job(method, image, options, () -> survey, null);
  }

  public Image input() {
    return scene.image();
  }

  public Survey survey() {
    return survey;
  }

  public Tiling tiling() {
    return tiling;
  }

  public PixelType resultType() {
    return options.resultType(input());
  }

  /** The input's metadata, with the version, the call and the noise added to its info. */
  public Metadata resultMetadata(String call) {
    StringJoiner note = new StringJoiner("\n").add("Weft version: " + Version.current()).add(call);
    for (int channel = 0; channel < codecs.size(); channel++) {
      note.add(
          "Weft noise, channel "
              + (channel + 1)
              + (scene.estimated() ? ", estimated: " : ", given: ")
              + survey.channels().get(channel).noise());
    }
    return input().metadata().withSelection(null).withNote(note.toString());
  }

  /** Computes every block, on as many threads as the options and the memory allow. */
  public List<String> run(PixelSink result, Progress progress) {
    List<String> warnings =
        Workers.run(
            tiling.count(),
            threads(),
            progress,
            (index, monitor) -> compute(tiling.block(index), result, monitor));
    warnings.forEach(progress::warn);
    return warnings;
  }

  /** How many blocks may be computed at once. */
  public int threads() {
    int wanted = (int) Math.min(options.threads(), tiling.count());
    return Heap.fits(wanted * tiling.bytesPerTile())
        ? wanted
        : (int) Math.max(1, Heap.available() / tiling.bytesPerTile());
  }

  /**
   * Filters one block, which need not be one of the tiling's, and writes each of its planes once.
   */
  public void compute(Block block, PixelSink result, Monitor monitor) {
    Box core = block.core();
    Box box = tiling.tileAround(core);
    List<Grid> filtered = changes(block) ? filter(block, box, monitor) : List.of();
    double[][] rows = new double[core.height()][core.width()];
    for (int member = 0; member < block.channels(); member++) {
      for (int z = core.z(); z < core.z() + core.depth(); z++) {
        Plane plane = new Plane(block.firstChannel() + member, z, block.frame());
        input().pixels().read(plane, core.x(), core.y(), rows);
        if (!filtered.isEmpty()) {
          codecs.get(plane.channel()).store(rows, plane, core, filtered.get(member), box);
        }
        result.write(plane, core.x(), core.y(), rows);
      }
    }
  }

  private List<Grid> filter(Block block, Box box, Monitor monitor) {
    List<Tile> tiles = new ArrayList<>();
    for (int channel = block.firstChannel(); tiles.size() < block.channels(); channel++) {
      tiles.add(codecs.get(channel).load(box, channel, block.frame()));
    }
    Function<Monitor, List<Grid>> filter =
        watcher ->
            needs.has(Needs.Trait.JOINT_CHANNELS)
                ? method.applyJointly(tiles, watcher)
                : List.of(method.apply(tiles.get(0), watcher));
    return trace == null ? filter.apply(monitor) : trace.record(tiles, codecs, monitor, filter);
  }

  private boolean changes(Block block) {
    Selection selection = input().metadata().selection();
    Box core = block.core();
    if (selection != null
        && selection
                .bounds()
                .intersect(new Box(core.x(), core.y(), core.width(), core.height()))
                .volume()
            == 0) {
      return false;
    }
    boolean clean =
        survey.channels().stream()
            .skip(block.firstChannel())
            .limit(block.channels())
            .allMatch(Survey.Channel::isClean);
    return needs.has(Needs.Trait.RESTORES)
        || (scene.strength() > 0 && (!clean || needs.has(Needs.Trait.OWN_LEVEL)));
  }

  /** The noise that is assumed, or for clean channels a small part of their range. */
  private double unitOf(List<Survey.Channel> channels) {
    double unit = 0;
    for (Survey.Channel channel : channels) {
      double sigma = channel.noise().sigma() * scene.strength();
      double range = channel.max() - channel.min();
      unit = Math.max(unit, channel.isClean() || sigma == 0 ? 1e-3 * range : sigma);
      // A method that sees the form must still get values that a grid can hold.
      unit = Math.max(unit, 1e-6 * channel.span());
    }
    return unit > 0 ? unit : 1;
  }

  private static void checkMask(@Nullable Image mask, Shape shape) {
    if (mask != null
        && (mask.shape().width() != shape.width() || mask.shape().height() != shape.height())) {
      throw new WeftException(
          "mask: it is "
              + mask.shape()
              + ", but the image is "
              + shape
              + ". Give a mask of the image's size.");
    }
  }
}
