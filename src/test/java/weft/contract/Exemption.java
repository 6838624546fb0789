package weft.contract;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Map;

/**
 * What some filters do not promise, and why. A test that needs the promise skips with the reason.
 */
enum Exemption {
  DENOISES(
      Map.of(
          "tv-deblur",
              "deblurring sharpens, so it neither returns its input nor lowers the error of a sharp picture",
          "tv-inpaint", "inpainting leaves known pixels as they are")),
  TAKES_COLOUR(Map.of("flatten", "colours are no heights", "grooves", "colours are no heights")),
  KEEPS_THE_MEAN(Map.of("grooves", "grooves lie to one side, so filling them raises it")),
  ACTS_ON_A_SMALL_SELECTION(Map.of("grooves", "it cannot hold a groove")),
  LEAVES_HOLES(Map.of("tv-inpaint", "inpainting fills them")),
  TAKES_VOLUMES(
      Map.of(
          "shrink", "the transforms are of planes",
          "curvelet-diffusion", "the transforms are of planes",
          "reaction-diffusion", "the transforms are of planes",
          "coherence", "directions are found in a plane",
          "galerkin", "the splines are of planes"));

  private final Map<String, String> reasons;

  Exemption(Map<String, String> reasons) {
    this.reasons = reasons;
  }

  boolean holdsFor(Filter filter) {
    return reason(filter) == null;
  }

  void assume(Filter filter) {
    assumeTrue(holdsFor(filter), () -> filter + ": " + reason(filter));
  }

  private String reason(Filter filter) {
    return this == DENOISES && !filter.worksFromTheNoise()
        ? "it is no denoiser"
        : reasons.get(filter.name());
  }
}
