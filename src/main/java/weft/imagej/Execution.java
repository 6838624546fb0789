package weft.imagej;

import ij.IJ;
import ij.ImagePlus;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import weft.command.Descriptor;
import weft.command.ImageCommand;
import weft.command.PlaneCommand;
import weft.command.WeftCommand;
import weft.image.Image;
import weft.io.ImagePluses;
import weft.support.WeftException;

/** One run of a command in ImageJ. The images that it reads are locked until it is closed. */
final class Execution implements AutoCloseable {
  /** How many runs read each image. Readers share ImageJ's lock, which is made for one writer. */
  private static final IdentityHashMap<ImagePlus, Integer> READERS = new IdentityHashMap<>();

  private final Descriptor descriptor;
  private final @Nullable ImagePlus input;
  private final List<ImagePlus> locked = new ArrayList<>();

  Execution(Descriptor descriptor, @Nullable ImagePlus input) {
    this.descriptor = descriptor;
    this.input = input;
  }

  /** The open image that an option names. */
  Image image(String title) {
    return lock(OpenImages.titled(title));
  }

  Outputs run(WeftCommand command) {
    if (command instanceof ImageCommand onImage && input != null) {
      onImage.setImage(lock(input));
    }
    if (command instanceof PlaneCommand onPlane && input != null) {
      onPlane.setShown(OpenImages.planeOf(input));
    }
    descriptor.check(command);
    Origin origin = input == null ? null : new Origin(input);
    IJ.showStatus(descriptor.label() + "... Esc stops it.");
    command.execute(new StatusBar());
    return new Outputs(descriptor, command, origin);
  }

  @Override
  public void close() {
    synchronized (READERS) {
      for (ImagePlus image : locked) {
        if (READERS.merge(image, -1, Integer::sum) == 0) {
          READERS.remove(image);
          image.unlock();
        }
      }
    }
  }

  private Image lock(ImagePlus image) {
    synchronized (READERS) {
      if (!READERS.containsKey(image) && !image.lockSilently()) {
        throw new WeftException(
            "'"
                + image.getTitle()
                + "' is locked, because another command is at work on it. Wait until that ends.");
      }
      READERS.merge(image, 1, Integer::sum);
      locked.add(image);
    }
    if (OpenImages.isClosed(image)) {
      throw new WeftException("'" + image.getTitle() + "' has been closed. Open it again.");
    }
    return ImagePluses.wrap(image);
  }
}
