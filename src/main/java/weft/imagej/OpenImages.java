package weft.imagej;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.WindowManager;
import java.util.List;
import weft.image.Plane;
import weft.support.WeftException;

/** Finds open images by their titles, those of batch mode included. */
final class OpenImages {
  private OpenImages() {}

  /** ImageJ empties an image when its window closes. */
  static boolean isClosed(ImagePlus image) {
    return image.getProcessor() == null;
  }

  /** The plane on show. The three colours of an RGB image count as its channels. */
  static Plane planeOf(ImagePlus window) {
    int slice = window.getZ() - 1;
    int channel = window.getC() - 1;
    return window.getBitDepth() == 24
        ? new Plane(0, slice * window.getNChannels() + channel, window.getT() - 1)
        : new Plane(channel, slice, window.getT() - 1);
  }

  /** Some channels, without those that a composite window has switched off. */
  static List<Integer> shownAmong(ImagePlus window, List<Integer> channels) {
    boolean[] active =
        window instanceof CompositeImage composite && channels.size() > 1
            ? composite.getActiveChannels()
            : new boolean[0];
    List<Integer> shown =
        channels.stream().filter(channel -> channel >= active.length || active[channel]).toList();
    return shown.isEmpty() ? channels : shown;
  }

  static ImagePlus titled(String title) {
    ImagePlus image = WindowManager.getImage(title);
    if (image == null) {
      throw new WeftException(
          "No open image is named '"
              + title
              + "'. Open are: "
              + String.join(", ", WindowManager.getImageTitles())
              + ".");
    }
    return image;
  }
}
