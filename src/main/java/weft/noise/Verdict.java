package weft.noise;

import java.util.Locale;

/** How well a noise model fits its image: the likely cause of a misfit, and what helps. */
public enum Verdict {
  GOOD(""),
  /** Too few pixels for more than one rough level. */
  ROUGH(""),
  CLEAN(""),
  SPIKES(
      "single pixels stand far above the noise, as hot pixels and cosmic rays do, and they are"
          + " kept. Run Weft Repair first, or add repair to Denoise."),
  PATTERN(
      "even the quietest places hold stripes or bands, which are kept as texture. If the instrument"
          + " made them, run Weft Repair first, or add repair to Denoise."),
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
          + " noise reads too high. Register the planes first, or leave out repeats.");

  private final String advice;

  Verdict(String advice) {
    this.advice = advice;
  }

  /** Whether a user should hear of it. */
  public boolean isMisfit() {
    return !advice.isEmpty();
  }

  /** The warning for a misfit; {@code where} is empty, or such as " in channel 2". */
  public String warning(String where) {
    return "the noise model does not fit" + where + ": " + advice;
  }

  /** Its word in a table. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
