package weft.pipeline;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import weft.image.Block;
import weft.image.Box;
import weft.image.Image;
import weft.image.Lattice;
import weft.image.PixelSink;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Planes;
import weft.image.Selection;
import weft.image.Shape;
import weft.io.common.Cache;
import weft.kernel.Blocks;
import weft.kernel.Monitor;
import weft.method.Method;
import weft.method.Needs;
import weft.method.Plan;
import weft.method.Region;
import weft.method.Scene;
import weft.method.Survey;
import weft.support.Heap;
import weft.support.OptionException;
import weft.support.WeftException;

/**
 * One method on one image with its plan: the pixels of a lazy result, as blocks that can be
 * computed in any order, on any thread or machine, with the same bits.
 */
public final class Job implements Blocks {
  private final Method method;
  private final Image input;
  private final Turn turn;
  private final Scene scene;
  private final Tiling tiling;
  private final Plan plan;
  private final PixelType type;
  private final Cache<List<Object>, Object> derived = new Cache<>();
  private final Cache<Long, Planes> computed = new Cache<>();

  Job(
      Method method,
      Scene given,
      Options options,
      Function<Supplier<Plan>, Plan> planner,
      Monitor monitor) {
    this.method = method;
    input = given.image();
    turn = Turn.of(method, input.shape());
    scene = turned(method, given, options);
    tiling = check(method, given, options);
    if (options.mode() == Options.Mode.VOLUME && !scene.volume()) {
      monitor.warn(
          turn == Turn.NONE
              ? "mode=volume has no effect, because the image has no slices. To use the frames of a"
                  + " movie, give Denoise the option time."
              : "mode=volume has no effect, because time takes this stack's one axis for time.");
    }
    plan =
        planner.apply(
            () -> {
              Plan made = method.plan(scene, monitor);
              // Whoever brings a survey, as a preview does, has looked at the image already.
              if (given.surveyed() == null) {
                Review.before(method, scene, made, monitor);
              }
              return made;
            });
    type = options.resultType(scene.image(), tiling.needs().has(Needs.Trait.EXACT));
  }

  /**
   * Plans a method, after those that it runs first, whose blocks are computed as they are read.
   * That suits a preview; a whole run goes through the {@link Runner}.
   *
   * @param surveyed the image's survey, if one is at hand
   */
  public static Job of(
      Method method, Image image, Options options, @Nullable Survey surveyed, Monitor monitor) {
    Image input = image;
    for (Method earlier : method.before()) {
      input = of(earlier, input, options.forPreparing(), null, monitor).result();
    }
    return new Job(
        method,
        options.scene(input, method.before().isEmpty() ? surveyed : null, null),
        options,
        Supplier::get,
        monitor);
  }

  /** Refuses what the method or the heap cannot take, without reading a pixel. */
  static Tiling check(Method method, Scene given, Options options) {
    Scene scene = turned(method, given, options);
    Shape shape = scene.image().shape();
    scene.noise().requireFor(scene.image());
    Needs needs = method.needs(scene).with(scene.trace() != null, Needs.Trait.WHOLE);
    if (scene.volume() && !needs.has(Needs.Trait.VOLUMES)) {
      throw new OptionException(
          "mode", "this method works on planes only. Use mode=slices, or Denoise for volumes.");
    }
    checkMask(needs.mask(), shape);
    Tiling tiling = Tiling.of(scene, needs, options.tile());
    if (needs.has(Needs.Trait.WHOLE)) {
      Heap.requireWhole(
          tiling.bytesPerTile(),
          (double) tiling.core().volume(),
          "This method cannot work in tiles, and takes each "
              + (scene.volume() ? "volume" : "plane")
              + " of the image ("
              + shape
              + ") whole");
    } else {
      Heap.require(tiling.bytesPerTile(), "One tile of the image (" + shape + ")");
    }
    return tiling;
  }

  private static Scene turned(Method method, Scene given, Options options) {
    Turn turn = Turn.of(method, given.image().shape());
    return turn == Turn.NONE
        ? given
        : options.scene(turn.apply(given.image()), null, given.trace());
  }

  /** The lazy result, with the input's metadata. */
  public Image result() {
    return input.with(type, this, input.metadata());
  }

  public Plan plan() {
    return plan;
  }

  @Override
  public Lattice lattice() {
    return turn.apply(tiling.lattice());
  }

  @Override
  public double bytesPerBlock() {
    return tiling.bytesPerTile();
  }

  @Override
  public void compute(Block block, PixelSink sink, Monitor monitor) {
    Selection selection = scene.image().metadata().selection();
    Box core = block.core();
    if (selection != null
        && selection
                .bounds()
                .intersect(new Box(core.x(), core.y(), core.width(), core.height()))
                .volume()
            == 0) {
      new Blocks.Copy(input).compute(block, sink, monitor);
    } else {
      method.compute(new Piece(turn.apply(block), sink), monitor);
    }
  }

  @Override
  public void read(Plane plane, int x, int y, double[][] rows) {
    Box wanted = new Box(x, y, plane.slice(), rows[0].length, rows.length, 1);
    for (long number : lattice().covering(plane, wanted)) {
      Block block = lattice().block(number);
      Box core = block.core();
      Box part = wanted.intersect(core);
      double[][] values = new double[part.height()][part.width()];
      computed
          .get(
              number,
              core.volume() * block.channels() * block.frames() * type.bytes(),
              () -> hold(block))
          .read(within(block, plane), part.x() - core.x(), part.y() - core.y(), values);
      for (int row = 0; row < values.length; row++) {
        System.arraycopy(values[row], 0, rows[part.y() - y + row], part.x() - x, part.width());
      }
    }
  }

  private Planes hold(Block block) {
    Box core = block.core();
    Planes planes =
        Planes.allocate(
            new Shape(core.width(), core.height(), block.channels(), core.depth(), block.frames()),
            type);
    compute(
        block, (plane, x, y, rows) -> planes.write(within(block, plane), 0, 0, rows), Monitor.NONE);
    return planes;
  }

  private static Plane within(Block block, Plane plane) {
    return new Plane(
        plane.channel() - block.firstChannel(),
        plane.slice() - block.core().z(),
        plane.frame() - block.frame());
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

  /** A block as the method sees it. */
  private final class Piece implements Region {
    private final Block core;
    private final PixelSink sink;

    Piece(Block core, PixelSink sink) {
      this.core = core;
      this.sink = sink;
    }

    @Override
    public Scene scene() {
      return scene;
    }

    @Override
    public Needs needs() {
      return tiling.needs();
    }

    @Override
    public <P extends Plan> P plan(Class<P> kind) {
      return kind.cast(plan);
    }

    @Override
    public Block core() {
      return core;
    }

    @Override
    public Block tile() {
      return tiling.tileAround(core);
    }

    @Override
    public void write(Plane plane, double[][] rows) {
      Box box = core.core();
      Selection selection = scene.image().metadata().selection();
      double[][] result = selection == null ? rows : read(plane, box);
      for (int y = 0; selection != null && y < rows.length; y++) {
        for (int x = 0; x < box.width(); x++) {
          result[y][x] = selection.contains(box.x() + x, box.y() + y) ? rows[y][x] : result[y][x];
        }
      }
      sink.write(turn.apply(plane), box.x(), box.y(), result);
    }

    @Override
    public <V> V ofPlane(Plane plane, Class<V> kind, long bytes, Supplier<V> derivation) {
      return kind.cast(
          derived.get(List.of(scene.image().shape().indexOf(plane), kind), bytes, derivation::get));
    }
  }
}
