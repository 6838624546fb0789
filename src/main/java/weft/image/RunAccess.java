package weft.image;

import java.util.Arrays;
import net.imglib2.Point;
import net.imglib2.RandomAccess;
import net.imglib2.type.numeric.real.FloatType;

/** ImgLib2's view of an image: reads short runs of a row, and keeps the last. */
final class RunAccess extends Point implements RandomAccess<FloatType> {
  private static final int RUN = 32;

  private final Image image;
  private final FloatType value = new FloatType();
  private final int[] wanted = new int[Axis.values().length];
  private final int[] held = {-1, 0, 0, 0, 0};
  private double[] run = new double[0];

  RunAccess(Image image) {
    super(image.minAsLongArray());
    this.image = image;
  }

  @Override
  public FloatType get() {
    for (int d = 0; d < n; d++) {
      wanted[image.axes().get(d).ordinal()] = (int) (position[d] - image.min(d));
    }
    int column = wanted[0] % RUN;
    wanted[0] -= column;
    if (!Arrays.equals(wanted, held)) {
      int length = Math.min(RUN, image.shape().width() - wanted[0]);
      run =
          image
              .read(new Plane(wanted[2], wanted[3], wanted[4]), wanted[0], wanted[1], length, 1)[0];
      System.arraycopy(wanted, 0, held, 0, held.length);
    }
    value.set((float) run[column]);
    return value;
  }

  @Override
  public FloatType getType() {
    return value;
  }

  @Override
  public RandomAccess<FloatType> copy() {
    RunAccess copy = new RunAccess(image);
    copy.setPosition(this);
    return copy;
  }
}
