package weft.imagej;

import ij.ImagePlus;
import ij.gui.ImageRoi;
import ij.gui.Overlay;
import ij.gui.Roi;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A picture that lies over an image's window, under the user's own outlines. It is part of a
 * stand-in for the image's overlay; what the user adds to that or takes from it is passed on.
 */
final class Veil {
  private final ImagePlus window;

  /** The overlay that the window was given, while the picture is there. */
  private @Nullable Overlay standIn;

  private @Nullable Overlay own;
  private boolean ownHidden;

  Veil(ImagePlus window) {
    this.window = window;
  }

  /** A copy of an overlay, without any preview. */
  static Overlay without(Overlay overlay) {
    Overlay copy = overlay.duplicate();
    removePictures(copy);
    return copy;
  }

  synchronized void lay(int x, int y, BufferedImage picture) {
    lift();
    own = window.getOverlay();
    ownHidden = window.getHideOverlay();
    standIn = new Overlay(new Picture(x, y, picture));
    if (own != null && !ownHidden) {
      Arrays.stream(own.toArray()).forEach(standIn::add);
    }
    window.setOverlay(standIn);
  }

  synchronized void lift() {
    Overlay shown = window.getOverlay();
    if (standIn != null && shown != null) {
      removePictures(shown);
      if (shown.equals(standIn)) {
        window.setOverlay(passOn(shown.toArray()));
        window.setHideOverlay(ownHidden);
      }
    }
    standIn = null;
  }

  /** The user's overlay, with the outlines that the stand-in has by now. */
  private @Nullable Overlay passOn(Roi[] outlines) {
    if (own == null && outlines.length == 0) {
      return null;
    }
    Overlay kept = own == null ? new Overlay() : own;
    if (!ownHidden) {
      kept.clear();
    }
    Arrays.stream(outlines).forEach(kept::add);
    return kept;
  }

  private static void removePictures(Overlay overlay) {
    // By index, since ImageJ takes two selections with the same bounds for equal.
    for (int index = overlay.size() - 1; index >= 0; index--) {
      if (overlay.get(index) instanceof Picture) {
        overlay.remove(index);
      }
    }
  }

  @SuppressWarnings("serial") // It is never serialised.
  private static final class Picture extends ImageRoi {
    Picture(int x, int y, BufferedImage picture) {
      super(x, y, picture);
    }
  }
}
