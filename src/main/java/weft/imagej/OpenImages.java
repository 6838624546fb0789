package weft.imagej;

import ij.ImagePlus;
import ij.WindowManager;
import weft.image.Image;
import weft.io.ImagePluses;
import weft.support.WeftException;

/** Finds open images by their titles, those of batch mode included. */
final class OpenImages {
  private OpenImages() {}

  static Image titled(String title) {
    ImagePlus image = WindowManager.getImage(title);
    if (image == null) {
      throw new WeftException(
          "No open image is named '"
              + title
              + "'. Open are: "
              + String.join(", ", WindowManager.getImageTitles())
              + ".");
    }
    return ImagePluses.wrap(image);
  }
}
