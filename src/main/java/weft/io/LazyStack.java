package weft.io;

import ij.VirtualStack;
import ij.process.ImageProcessor;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import weft.image.Image;
import weft.image.Pixels;
import weft.image.Shape;

/** Shows an image as a virtual stack, which reads a plane when ImageJ asks for it. */
final class LazyStack extends VirtualStack {
  private final Image image;
  private final int samples;
  private final Map<Integer, String> labels = new HashMap<>();

  LazyStack(Image image, boolean rgb) {
    super(image.shape().width(), image.shape().height(), null, null);
    this.image = image;
    this.samples = rgb ? 3 : 1;
    setBitDepth(getProcessor(1).getBitDepth());
  }

  @Override
  public ImageProcessor getProcessor(int number) {
    Shape shape = image.shape();
    Pixels pixels =
        (plane, x, y, rows) ->
            image.pixels().read(shape.plane((number - 1) * samples + plane.channel()), x, y, rows);
    return ImagePluses.stackOf(
            Image.of(
                new Shape(shape.width(), shape.height(), samples, 1, 1),
                image.pixelType(),
                pixels,
                image.metadata()),
            samples > 1)
        .getProcessor(1);
  }

  @Override
  public int getSize() {
    return image.shape().planeCount() / samples;
  }

  @Override
  public int size() {
    return getSize();
  }

  @Override
  public @Nullable String getSliceLabel(int number) {
    return labels.get(number);
  }

  @Override
  public void setSliceLabel(@Nullable String label, int number) {
    labels.compute(number, (key, old) -> label);
  }
}
