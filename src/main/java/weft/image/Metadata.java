package weft.image;

import org.jspecify.annotations.Nullable;

/**
 * All that travels with an image beside its values.
 *
 * @param info free text, as in ImageJ's Show Info
 */
public record Metadata(
    String title, Scale scale, Display display, String info, @Nullable Selection selection) {
  /** An uncalibrated grey image. */
  public static Metadata titled(String title) {
    return new Metadata(title, Scale.NONE, Display.PLAIN, "", null);
  }

  public boolean isRgb() {
    return display.colours() == Display.Colours.RGB;
  }

  public Metadata withTitle(String newTitle) {
    return new Metadata(newTitle, scale, display, info, selection);
  }

  public Metadata withScale(Scale newScale) {
    return new Metadata(title, newScale, display, info, selection);
  }

  public Metadata withDisplay(Display newDisplay) {
    return new Metadata(title, scale, newDisplay, info, selection);
  }

  public Metadata withSelection(@Nullable Selection newSelection) {
    return new Metadata(title, scale, display, info, newSelection);
  }

  /** Adds lines at the end of the info. */
  public Metadata withNote(String lines) {
    String longer = info.isBlank() ? lines : info.stripTrailing() + "\n" + lines;
    return new Metadata(title, scale, display, longer, selection);
  }

  /** The title with a suffix before its extension: "cells.png" gives "cells-denoise". */
  public Metadata withTitleSuffix(String suffix) {
    return withTitle(
        title.replaceFirst("(\\.ome)?\\.[A-Za-z][A-Za-z0-9]{1,3}$", "") + "-" + suffix);
  }
}
