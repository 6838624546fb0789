package weft.noise;

/** How well a noise model fits its image: the likely cause of a misfit, and what helps. */
public enum Verdict {
  GOOD(""),
  /** Too few pixels for more than one rough level. */
  ROUGH(""),
  CLEAN(""),
  /** Spikes, stripes and the like. The warning is Repair's, which names them. */
  DEFECTS(""),
  UNEVEN(
      "some parts are much noisier than others, as in a mosaic or a stack of unlike exposures, and"
          + " they keep noise. Filter them apart, or raise strength."),
  CORRELATED(
      "the noise seems to be correlated, as when an instrument blurs it, but is taken as white, so"
          + " most of it stays. If what is correlated is no texture, set noise=correlated."),
  TEXTURE(
      "no place is free of fine structure, so the noise is uncertain: the image is nearly clean, or"
          + " was smoothed, enlarged or denoised before. Use the raw image, or give sigma or a"
          + " saved model as noise; if that structure is the noise, set noise=correlated."),
  MOVED(
      "the planes differ most where the picture has detail, so the scene moved or changed, and the"
          + " noise reads too high. Register the planes first, or leave out repeats."),
  UNLIKE(
      "the inputs differ in their noise at one brightness, so it is a compromise. Pool only images"
          + " with the same gain and exposure.");

  private final String advice;

  Verdict(String advice) {
    this.advice = advice;
  }

  /** What follows "the noise model does not fit" to name one of so many channels. */
  public static String where(int channel, int channels) {
    return channels > 1 ? " in channel " + (channel + 1) : "";
  }

  /** The warning for a misfit with that cause and remedy. */
  public static String misfit(String where, String advice) {
    return "the noise model does not fit" + where + ": " + advice;
  }

  /** Whether a user should hear of it. */
  public boolean isMisfit() {
    return !advice.isEmpty();
  }

  /** The warning for this misfit. */
  public String warning(String where) {
    return misfit(where, advice);
  }
}
