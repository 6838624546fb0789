package weft.method.denoise;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import weft.image.Grid;
import weft.kernel.Monitor;
import weft.kernel.patch.Squares;
import weft.method.Flux;
import weft.method.Needs;
import weft.method.Scene;
import weft.method.Tile;
import weft.noise.NoiseField;

/** A quality of Denoise, as a list of stages. Margins, memory and progress follow from them. */
record Recipe(List<Stage> stages, List<Variant> variants) {
  /** What is done instead for one kind of noise. The first that suits is taken. */
  record Variant(Predicate<NoiseField> suits, Recipe recipe) {}

  /** The skewness of photon noise at three photons a pixel. */
  private static final double SPARSE_SKEWNESS = 0.58;

  /** Photon noise has outliers, which larger patches dilute. */
  private static final Recipe UNEVEN =
      inPlane(
          Match.patches(6).groupsOf(8).within(10),
          Shrink.byThreshold(),
          Match.patches(12).groupsOf(16).within(16).thinnedBeyond(9),
          Shrink.byWienerOnNearest(8).on(Squares.BLACK),
          Regress.leaving(0.42).on(Squares.TOP_RIGHT),
          Regress.leaving(0.2).on(Squares.BLACK));

  /** With so few photons, a second regression takes more signal than noise. */
  private static final Recipe SPARSE =
      inPlane(
          Match.patches(6).groupsOf(8).within(10),
          Shrink.byThreshold(),
          Match.patches(12).groupsOf(16).within(16),
          Shrink.byWienerOnNearest(8).on(Squares.BLACK),
          Regress.leaving(0.45).on(Squares.WHITE));

  private static final Recipe BEST_UNEVEN =
      inPlane(
          Match.patches(6).groupsOf(8).within(10),
          Shrink.byThreshold(),
          Match.patches(12).groupsOf(32).within(22).thinnedBeyond(12),
          Shrink.byWienerOnNearest(8),
          Regress.leaving(0.6).on(Squares.TOP_RIGHT),
          Regress.leaving(0.45).on(Squares.BOTTOM_LEFT),
          Match.patches(8).groupsOf(32).within(24).thinnedBeyond(12).thoroughly(),
          Regress.leaving(0.3).on(Squares.BOTTOM_RIGHT),
          Regress.leaving(0.18).on(Squares.TOP_RIGHT));

  /** Whitening pays only where a later stage mends what the first one left. */
  private static final Recipe FAST =
      of(
          Match.patches(8).groupsOf(8).within(8).thinnedBeyond(2),
          Shrink.byThreshold().on(Squares.TOP_LEFT),
          Shrink.byWienerOnNearest(8).assuming(1.1).on(Squares.BOTTOM_RIGHT),
          Finish.DIFFUSE,
          Finish.SPOTS,
          Finish.FLUX);

  private static final Recipe BALANCED =
      inPlane(
              Match.patches(6).groupsOf(8).within(8),
              Shrink.byThreshold().on(Squares.BLACK),
              Match.patches(8).groupsOf(16).within(18).thinnedBeyond(4),
              Shrink.byWienerOnNearest(8).on(Squares.BOTTOM_LEFT),
              Regress.leaving(0.55).on(Squares.TOP_RIGHT),
              Regress.leaving(0.36).on(Squares.BOTTOM_RIGHT),
              Regress.leaving(0.2).on(Squares.TOP_LEFT))
          .or(
              new Variant(noise -> noise.skewness() > SPARSE_SKEWNESS, SPARSE),
              new Variant(noise -> !noise.isUniform(), UNEVEN));

  private static final Recipe BEST =
      inPlane(
              Match.patches(8).groupsOf(16).within(12),
              Shrink.byThreshold().on(Squares.BLACK),
              Match.patches(8).groupsOf(32).within(24).thinnedBeyond(12),
              Shrink.byWienerOnNearest(16).on(Squares.BLACK),
              Regress.leaving(0.65).on(Squares.TOP_RIGHT),
              Regress.leaving(0.5).on(Squares.BOTTOM_LEFT),
              Match.patches(6).groupsOf(32).within(24).thinnedBeyond(12).thoroughly(),
              Regress.leaving(0.4).combiningPixels().on(Squares.TOP_LEFT),
              Regress.leaving(0.3).on(Squares.BOTTOM_RIGHT),
              Regress.leaving(0.18).on(Squares.TOP_RIGHT))
          .or(
              new Variant(
                  noise -> !noise.isUniform() && noise.skewness() <= SPARSE_SKEWNESS, BEST_UNEVEN));

  /** What changes in a movie is sparse and small: its like is sought further away. */
  private static final Recipe CHANGES =
      of(
          Colouring.REMOVE,
          Match.patches(6).groupsOf(8).within(10),
          Shrink.byThreshold().on(Squares.BLACK),
          Match.patches(8).groupsOf(16).within(22).thinnedBeyond(11),
          Shrink.byWienerOnNearest(8).on(Squares.BLACK),
          Regress.leaving(0.45).on(Squares.TOP_RIGHT),
          Regress.leaving(0.22).on(Squares.BLACK),
          Finish.DIFFUSE,
          Colouring.RESTORE,
          Finish.SPOTS);

  private static final Recipe FAST_CHANGES =
      of(
          Colouring.REMOVE,
          Match.patches(8).groupsOf(8).within(7).thinnedBeyond(2),
          Shrink.byThreshold().on(Squares.BLACK),
          Finish.DIFFUSE,
          Colouring.RESTORE,
          Finish.SPOTS);

  // Neighbouring slices offer many close matches, so in a volume patches and groups are larger.

  private static final Recipe FAST_VOLUME =
      inVolume(Match.patches(12).groupsOf(16).within(7), Shrink.byThreshold());

  private static final Recipe BALANCED_VOLUME =
      inVolume(
          Match.patches(12).groupsOf(16).within(8),
          Shrink.byThreshold(),
          Match.patches(8).groupsOf(32).within(18),
          Shrink.byWienerOnNearest(32),
          Regress.leaving(0.45));

  private static final Match WIDE = Match.patches(8).groupsOf(32).within(24).thoroughly();

  private static final Recipe BEST_VOLUME =
      inVolume(
          Match.patches(12).groupsOf(16).within(12),
          Shrink.byThreshold(),
          WIDE,
          Shrink.byWienerOnNearest(32),
          Regress.leaving(0.6),
          WIDE,
          Regress.leaving(0.42),
          Regress.leaving(0.25));

  /** The noisy grid, its variance, the estimate and the blend, and the tile's own. */
  private static final int CHANNEL_FLOATS = 8;

  /** Beyond so many searches across slices, a slice's influence is lost in the rounding. */
  private static final int MOST_HOPS = 3;

  /** Groups further than this from what a later match or the result needs add next to nothing. */
  private static final int APRON = 12;

  static Recipe of(Denoise.Quality quality, boolean volume) {
    return switch (quality) {
      case FAST -> volume ? FAST_VOLUME : FAST;
      case BALANCED -> volume ? BALANCED_VOLUME : BALANCED;
      case BEST -> volume ? BEST_VOLUME : BEST;
    };
  }

  private static Recipe of(Stage... stages) {
    return new Recipe(List.of(stages), List.of());
  }

  /** Filters on groups, of noise that is whitened first, and then every finish. */
  private static Recipe inPlane(Stage... onGroups) {
    List<Stage> stages = new ArrayList<>(List.of(Colouring.REMOVE));
    stages.addAll(List.of(onGroups));
    stages.addAll(
        List.of(Finish.DIFFUSE, Finish.TEXTURE, Colouring.RESTORE, Finish.SPOTS, Finish.FLUX));
    return new Recipe(stages, List.of());
  }

  private static Recipe inVolume(Stage... onGroups) {
    return inPlane(onGroups).without(Finish.TEXTURE);
  }

  private Recipe without(Stage... omitted) {
    return new Recipe(
        stages.stream().filter(stage -> !List.of(omitted).contains(stage)).toList(), List.of());
  }

  /** Variants get this recipe's tiles, so they must reach about as far. */
  private Recipe or(Variant... others) {
    return new Recipe(stages, List.of(others));
  }

  /** The recipe for what changes in a movie. Its texture and flux are seen to elsewhere. */
  static Recipe ofChanges(Denoise.Quality quality, boolean volume) {
    if (!volume && quality != Denoise.Quality.BEST) {
      return quality == Denoise.Quality.FAST ? FAST_CHANGES : CHANGES;
    }
    return of(quality, volume).without(Finish.TEXTURE, Finish.FLUX);
  }

  /** Influence wanders from stage to stage, so reaches add as their squares. */
  Needs needs(Scene scene) {
    double squares = 0;
    int floats = 0;

    for (Stage stage : stages) {
      squares += stage.reach() * stage.reach();
      floats = Math.max(floats, stage.floatsPerPixel());
    }
    return Needs.margin((int) Math.ceil(Math.sqrt(squares)))
        .withAlignment(Flux.ALIGNMENT)
        .withVolumes(Math.min(1 + matches(), MOST_HOPS) * Match.slices(scene.spacing()))
        .withFloatsPerPixel(CHANNEL_FLOATS + floats);
  }

  private int matches() {
    return (int) stages.stream().filter(Match.class::isInstance).count();
  }

  /** The estimate of each channel. */
  List<Grid> run(List<Channel> channels, Tile tile, Monitor monitor) {
    return run(new Work(channels, tile, tile.core().core(), 1), monitor);
  }

  List<Grid> run(Work work, Monitor monitor) {
    for (Variant variant : variants) {
      if (variant.suits.test(work.tile.noise())) {
        return variant.recipe.run(work, monitor);
      }
    }
    double total = 0;
    for (Stage stage : stages) {
      total += stage.cost();
    }
    double done = 0;
    int apron = APRON * matches();
    for (Stage stage : stages) {
      if (stage instanceof Match) {
        work.wanted =
            work.core.grown(apron, apron, work.tile.box().depth()).intersect(work.tile.box());
        apron -= APRON;
      }
      stage.run(work, monitor.part(done / total, stage.cost() / total));
      done += stage.cost();
    }
    return work.channels.stream().map(channel -> channel.estimate).toList();
  }
}
