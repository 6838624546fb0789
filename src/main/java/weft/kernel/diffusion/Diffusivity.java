package weft.kernel.diffusion;

import weft.kernel.Rows;

/**
 * How freely values flow across an edge whose slope is s times the contrast kappa: g(s) in (0, 1].
 */
public enum Diffusivity {
  /** 1 / (1 + s²): slopes above kappa are kept, and even sharpened. */
  PERONA_MALIK,
  /** 1 / sqrt(1 + s²): edges spread slowly and are never sharpened. */
  CHARBONNIER,
  /** min(1, 1 / s): total variation, truncated so that a fixed step is stable. */
  TV,
  /** 1: the heat equation, which blurs edges like all else. */
  LINEAR;

  /** g, from s². */
  double at(double squared) {
    return switch (this) {
      case PERONA_MALIK -> 1 / (1 + squared);
      case CHARBONNIER -> 1 / Math.sqrt(1 + squared);
      case TV -> 1 / Math.max(1, Math.sqrt(squared));
      case LINEAR -> 1;
    };
  }

  /** flux = weight * g(s) * difference, with s² = scale * contrast². */
  void flux(float[] flux, float weight, float[] difference, float scale, float[] contrast) {
    switch (this) {
      case PERONA_MALIK -> peronaMalik(flux, weight, difference, scale, contrast);
      case CHARBONNIER -> charbonnier(flux, weight, difference, scale, contrast);
      case TV -> truncatedTv(flux, weight, difference, (float) Math.sqrt(scale), contrast);
      case LINEAR -> Rows.setScaled(flux, weight, difference);
    }
  }

  private static void peronaMalik(
      float[] flux, float weight, float[] difference, float scale, float[] contrast) {
    for (int x = 0; x < flux.length; x++) {
      flux[x] = weight * difference[x] / (1 + scale * contrast[x] * contrast[x]);
    }
  }

  private static void charbonnier(
      float[] flux, float weight, float[] difference, float scale, float[] contrast) {
    for (int x = 0; x < flux.length; x++) {
      flux[x] = weight * difference[x] / (float) Math.sqrt(1 + scale * contrast[x] * contrast[x]);
    }
  }

  private static void truncatedTv(
      float[] flux, float weight, float[] difference, float scale, float[] contrast) {
    for (int x = 0; x < flux.length; x++) {
      flux[x] = weight * difference[x] / Math.max(1, scale * Math.abs(contrast[x]));
    }
  }
}
