package weft.image;

import org.jspecify.annotations.Nullable;

/**
 * All that travels with an image beside its values.
 *
 * @param info free text, as in ImageJ's Show Info
 */
public record Metadata(
    String title,
    Scale scale,
    Display display,
    String info,
    @Nullable Selection selection,
    Acquisition acquisition) {
  /** An uncalibrated grey image. */
  public static Metadata titled(String title) {
    return new Metadata(title, Scale.NONE, Display.PLAIN, "", null, Acquisition.NONE);
  }

  public boolean isRgb() {
    return display.colours() == Display.Colours.RGB;
  }

  /**
   * Whether the z spacing of an image of that shape was measured, and is not the 1 that stands in
   * for it.
   */
  public boolean knowsDepth(Shape shape) {
    return scale.spacing().z() != 1
        || (shape.slices() > 1 && !acquisition.has(Acquisition.NO_DEPTH));
  }

  public Metadata withTitle(String newTitle) {
    return new Metadata(newTitle, scale, display, info, selection, acquisition);
  }

  public Metadata withScale(Scale newScale) {
    return new Metadata(title, newScale, display, info, selection, acquisition);
  }

  public Metadata withDisplay(Display newDisplay) {
    return new Metadata(title, scale, newDisplay, info, selection, acquisition);
  }

  public Metadata withSelection(@Nullable Selection newSelection) {
    return new Metadata(title, scale, display, info, newSelection, acquisition);
  }

  /** For a result: the selection that limited the work becomes a line of the info. */
  public Metadata withSelectionNoted() {
    return selection == null
        ? this
        : withSelection(null).withNote("Weft selection: " + selection.describe());
  }

  public Metadata withAcquisition(Acquisition newAcquisition) {
    return new Metadata(title, scale, display, info, selection, newAcquisition);
  }

  /** Adds a fact to the {@link Acquisition}, unless its value is empty. */
  public Metadata withFact(String name, String value) {
    return withAcquisition(acquisition.with(name, value));
  }

  /** Adds lines at the end of the info. */
  public Metadata withNote(String lines) {
    if (lines.isEmpty()) {
      return this;
    }
    String longer = info.isBlank() ? lines : info.stripTrailing() + "\n" + lines;
    return new Metadata(title, scale, display, longer, selection, acquisition);
  }

  /** The title with a suffix before its extension: "cells.png" gives "cells-denoise". */
  public Metadata withTitleSuffix(String suffix) {
    return withTitle(
        title.replaceFirst("(\\.ome)?\\.[A-Za-z][A-Za-z0-9]{1,3}$", "") + "-" + suffix);
  }
}
