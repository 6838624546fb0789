package weft.pipeline;

import java.util.Optional;
import weft.image.Image;
import weft.kernel.Monitor;
import weft.method.Method;
import weft.method.Needs;
import weft.method.Plan;
import weft.method.Scene;
import weft.method.Survey;
import weft.method.repair.Repair;
import weft.noise.Noise;
import weft.noise.Removal;
import weft.noise.Verdict;
import weft.support.Text;

/** Checks a denoiser's noise model against the image and against what was removed, and warns. */
final class Review {
  /**
   * A filter that removed less than this share of the model's variance has done next to nothing.
   */
  private static final double NEXT_TO_NOTHING = 0.02;

  /**
   * The noise that was given is doubted if the image holds less than this share of its variance,
   */
  private static final double LEAST_PRESENT = 0.4;

  /** or if even the quiet places of the result keep this share. */
  private static final double MOST_LEFT = 0.5;

  /** The doubt stands if an estimate's variance differs from it by this factor, */
  private static final double MISFIT = 2.5;

  /** or if its spectrum has so many times the grain. */
  private static final double COARSER = 1.6;

  /** Below this strength, a user wants the noise left in. */
  private static final double LEAST_STRENGTH = 0.7;

  private Review() {}

  /** Warns of what the plan already shows. */
  static void before(Method method, Scene scene, Plan plan, Monitor monitor) {
    if (!(plan instanceof Survey survey) || !followsModel(method, scene)) {
      return;
    }
    // Defects spoil the estimate, and are then the one cause worth naming.
    boolean marred = method.before().isEmpty() && Repair.warnOfDefects(scene.image(), monitor);
    if (!marred && scene.strength() > 0) {
      survey.warnOfMisfit(monitor);
    }
  }

  /** Warns of what only the result shows. */
  static void after(Method method, Scene scene, Plan plan, Image result, Monitor monitor) {
    if (!(plan instanceof Survey survey)
        || !followsModel(method, scene)
        || scene.strength() < LEAST_STRENGTH) {
      return;
    }
    Survey own = null;
    for (int channel = 0; channel < survey.channels().size(); channel++) {
      monitor.checkCancelled();
      Noise noise = survey.channels().get(channel).noise();
      Removal removal =
          survey.channels().get(channel).isClean()
              ? null
              : Removal.of(scene.image(), result, channel, noise).orElse(null);
      if (removal == null) {
        continue;
      }
      String where = Verdict.where(channel, survey.channels().size());
      Optional<String> cause = Optional.empty();
      if (!survey.estimated()
          && (removal.present() < LEAST_PRESENT || removal.left() > MOST_LEFT)) {
        own = own == null ? Survey.of(scene.image(), null, monitor) : own;
        cause = cause(scene, noise, own.channels().get(channel), removal);
      }
      if (cause.isPresent()) {
        monitor.warn(Verdict.misfit(where, cause.get()));
      } else if (removal.removed() < NEXT_TO_NOTHING * Math.min(1, removal.present())
          && !survey.channels().get(channel).verdict().isMisfit()) {
        monitor.warn(
            "next to nothing was removed"
                + where
                + ": the noise is finer than these options or the result's type resolve. Raise"
                + " strength, or set type=float.");
      }
    }
  }

  /** Why the noise that was given is not the image's own, if it is not. */
  private static Optional<String> cause(
      Scene scene, Noise given, Survey.Channel own, Removal removal) {
    String remedy =
        scene.sigma() != null
            ? " Check sigma and its unit, or leave it out."
            : " Save a model from images with this gain and bit depth, or leave out noise.";
    double assumed = given.variance(own.level());
    double found = own.noise().variance(own.level());
    String levels =
        "it has a sigma of "
            + Text.rounded(Math.sqrt(assumed), 3)
            + " at a typical brightness, where the image shows "
            + Text.rounded(Math.sqrt(found), 3);
    if (removal.present() < LEAST_PRESENT && assumed > MISFIT * found) {
      return Optional.of(levels + ", so detail went with the noise." + remedy);
    }
    if (own.verdict() != Verdict.GOOD) {
      return Optional.empty();
    }
    // Roughness raises an estimate, and is why a height map's noise is given.
    boolean trusted = !scene.image().metadata().scale().isHeightMap();
    if (trusted
        && removal.left() > MOST_LEFT
        && found > MISFIT * assumed * scene.strength() * scene.strength()) {
      return Optional.of(levels + ", so most of the noise stays." + remedy);
    }
    return own.noise().autocorrelation().grain() > COARSER * given.autocorrelation().grain()
        ? Optional.of(
            "the image's noise is more correlated than it, so much of the noise stays." + remedy)
        : Optional.empty();
  }

  /** Whether the method removes what the model says is noise, and does nothing else. */
  private static boolean followsModel(Method method, Scene scene) {
    Needs needs = method.needs(scene);
    return !needs.has(Needs.Trait.RESTORES) && !needs.has(Needs.Trait.OWN_LEVEL);
  }
}
