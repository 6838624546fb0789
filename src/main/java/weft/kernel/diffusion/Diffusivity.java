package weft.kernel.diffusion;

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

  /** flux = weight * g(s) * (there - here), with s² = scale * (guideThere - guideHere)². */
  void flux(
      float[] flux,
      float weight,
      float[] here,
      float[] there,
      float scale,
      float[] guideHere,
      float[] guideThere) {
    switch (this) {
      case PERONA_MALIK -> peronaMalik(flux, weight, here, there, scale, guideHere, guideThere);
      case CHARBONNIER -> charbonnier(flux, weight, here, there, scale, guideHere, guideThere);
      case TV ->
          truncatedTv(flux, weight, here, there, (float) Math.sqrt(scale), guideHere, guideThere);
      case LINEAR -> peronaMalik(flux, weight, here, there, 0, here, here);
    }
  }

  private static void peronaMalik(
      float[] flux,
      float weight,
      float[] here,
      float[] there,
      float scale,
      float[] guideHere,
      float[] guideThere) {
    for (int x = 0; x < flux.length; x++) {
      float contrast = guideThere[x] - guideHere[x];
      flux[x] = weight * (there[x] - here[x]) / (1 + scale * contrast * contrast);
    }
  }

  private static void charbonnier(
      float[] flux,
      float weight,
      float[] here,
      float[] there,
      float scale,
      float[] guideHere,
      float[] guideThere) {
    for (int x = 0; x < flux.length; x++) {
      float contrast = guideThere[x] - guideHere[x];
      flux[x] = weight * (there[x] - here[x]) / (float) Math.sqrt(1 + scale * contrast * contrast);
    }
  }

  private static void truncatedTv(
      float[] flux,
      float weight,
      float[] here,
      float[] there,
      float scale,
      float[] guideHere,
      float[] guideThere) {
    for (int x = 0; x < flux.length; x++) {
      float contrast = guideThere[x] - guideHere[x];
      flux[x] = weight * (there[x] - here[x]) / Math.max(1, scale * Math.abs(contrast));
    }
  }
}
