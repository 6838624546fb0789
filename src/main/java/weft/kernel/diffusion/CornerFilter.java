package weft.kernel.diffusion;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import weft.image.Grid;
import weft.image.Spacing;

/**
 * A weighted sum of the four pixels around each pixel corner of a plane. A plane of w x h pixels
 * has (w + 1) x (h + 1) corners, and is mirrored for those on its border.
 */
public record CornerFilter(float northWest, float northEast, float southWest, float southEast) {
  public static final CornerFilter MEAN = new CornerFilter(0.25f, 0.25f, 0.25f, 0.25f);

  /** The mixed second difference, which sees the checkerboard that the gradient is blind to. */
  public static final CornerFilter TWIST = new CornerFilter(1, -1, -1, 1);

  /** The derivative along x. */
  public static CornerFilter alongX(Spacing spacing) {
    float half = (float) (0.5 / spacing.x());
    return new CornerFilter(-half, half, -half, half);
  }

  /** The derivative along y. */
  public static CornerFilter alongY(Spacing spacing) {
    float half = (float) (0.5 / spacing.y());
    return new CornerFilter(-half, -half, half, half);
  }

  /** Zeros at the corners of a plane. */
  public static Grid cornersOf(Grid plane) {
    return new Grid(plane.width() + 1, plane.height() + 1);
  }

  /** 1 at the corners whose four pixels are known, and 0 at the others. */
  public static Grid complete(Grid like, @Nullable Grid known) {
    if (known == null) {
      return cornersOf(like).fill(1);
    }
    Grid corners = MEAN.apply(known, cornersOf(known));
    for (float[] row : corners.rows()) {
      for (int x = 0; x < row.length; x++) {
        row[x] = (float) Math.floor(row[x]);
      }
    }
    return corners;
  }

  /** Fills the corners from the pixels, and returns them. */
  public Grid apply(Grid pixels, Grid corners) {
    float[][][] around = new float[2][2][corners.width()];
    for (int y = -1; y < corners.height(); y++) {
      float[][] north = around[y & 1];
      float[][] south = around[(y + 1) & 1];
      float[] row = pixels.row(Grid.mirror(y, pixels.height()));
      Grid.copyMirrored(row, -1, south[0]);
      Grid.copyMirrored(row, 0, south[1]);
      if (y >= 0) {
        Arrays.fill(corners.row(y), 0);
        addSum(corners.row(y), north[0], north[1], south[0], south[1]);
      }
    }
    return corners;
  }

  /**
   * pixels += factor times the transpose of this filter on the corners. Border corners count half:
   * this is the trapezoid rule for a flux that does not cross the border.
   */
  public void addTransposed(Grid pixels, float factor, Grid corners) {
    CornerFilter turned =
        new CornerFilter(
            factor * southEast, factor * southWest, factor * northEast, factor * northWest);
    float[][] east = new float[2][pixels.width()];
    System.arraycopy(corners.row(0), 1, east[0], 0, pixels.width());
    for (int y = 0; y < pixels.height(); y++) {
      System.arraycopy(corners.row(y + 1), 1, east[(y + 1) & 1], 0, pixels.width());
      turned.addSum(
          pixels.row(y), corners.row(y), east[y & 1], corners.row(y + 1), east[(y + 1) & 1]);
    }
  }

  private void addSum(
      float[] target, float[] first, float[] second, float[] third, float[] fourth) {
    for (int x = 0; x < target.length; x++) {
      target[x] +=
          northWest * first[x]
              + northEast * second[x]
              + southWest * third[x]
              + southEast * fourth[x];
    }
  }
}
