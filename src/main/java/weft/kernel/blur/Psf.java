package weft.kernel.blur;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import weft.image.Box;
import weft.image.Grid;
import weft.image.Spacing;
import weft.kernel.Gaussian;
import weft.kernel.Monitor;
import weft.kernel.Rows;

/**
 * A point spread function k that sums to 1, as the convolution of its factors. It blurs by {@code
 * (K u)(x) = sum of k(i) u(x - (i - size / 2))} along each axis, with an integer division.
 */
public final class Psf {
  /** Above so many taps the FFT is faster than vectorised sums. */
  private static final int MOST_DIRECT_TAPS = 900;

  private final List<Grid> factors;

  private Psf(List<Grid> factors) {
    this.factors = factors;
  }

  /** From values that sum to 1. */
  public static Psf of(Grid kernel) {
    return new Psf(List.of(kernel));
  }

  /** A Gaussian that is round in physical space; sd is in units of the spacing. */
  public static Psf gaussian(double sd, Spacing spacing, boolean volume) {
    float[] alongZ = volume ? Gaussian.taps(sd / spacing.z()) : new float[] {1};
    Grid alongY = column(Gaussian.taps(sd / spacing.y()));
    return new Psf(
        List.of(
            Grid.stack(
                Arrays.stream(column(alongZ).rows())
                    .map(tap -> Grid.wrap(new float[][] {tap}))
                    .toList()),
            alongY,
            Grid.wrap(new float[][] {Gaussian.taps(sd / spacing.x())})));
  }

  /** The voxels that are blurred into a box: the box with the PSF's reach around it. */
  public Box around(Box box) {
    int extraX = extra(Grid::width);
    int extraY = extra(Grid::height);
    int extraZ = extra(Grid::depth);
    return new Box(
        box.x() - extraX / 2,
        box.y() - extraY / 2,
        box.z() - extraZ / 2,
        box.width() + extraX,
        box.height() + extraY,
        box.depth() + extraZ);
  }

  /** The sum of k². */
  public double squaredNorm() {
    return factors.stream()
        .mapToDouble(factor -> Rows.dot(factor, factor))
        .reduce(1, (a, b) -> a * b);
  }

  /** The blur from grids the size of {@link #around} the box to grids of the box's size. */
  public Blur open(Box box, Monitor monitor) {
    List<Blur> stages = new ArrayList<>();
    for (Grid factor : factors) {
      long taps = factor.box().volume();
      if (taps > MOST_DIRECT_TAPS && factors.size() == 1) {
        stages.add(new FourierBlur(factor, around(box), monitor));
      } else if (taps > 1) {
        stages.add(new DirectBlur(factor, monitor));
      }
    }
    return new Blur.Chain(stages);
  }

  /** The blur on grids of the box's size, which are mirrored at their borders. */
  public Blur mirrored(Box box, Monitor monitor) {
    return new Blur.Chain(List.of(new Mirror(box, around(box)), open(box, monitor)));
  }

  private int extra(ToIntFunction<Grid> size) {
    return factors.stream().mapToInt(factor -> size.applyAsInt(factor) - 1).sum();
  }

  private static Grid column(float[] taps) {
    float[][] rows = new float[taps.length][];
    Arrays.setAll(rows, i -> new float[] {taps[i]});
    return Grid.wrap(rows);
  }

  /** Pads by mirroring; the transpose folds the padding back. */
  private record Mirror(Box inner, Box outer) implements Blur {
    @Override
    public Grid apply(Grid sharp) {
      return sharp.crop(outer.relativeTo(inner));
    }

    @Override
    public Grid transpose(Grid padded) {
      Box at = outer.relativeTo(inner);
      Grid folded = new Grid(inner.width(), inner.height(), inner.depth());
      float[] middle = new float[inner.width()];
      for (int z = 0; z < at.depth(); z++) {
        for (int y = 0; y < at.height(); y++) {
          float[] row = padded.row(y, z);
          float[] target =
              folded.row(
                  Grid.mirror(at.y() + y, inner.height()), Grid.mirror(at.z() + z, inner.depth()));
          System.arraycopy(row, -at.x(), middle, 0, middle.length);
          Rows.addScaled(target, 1, middle);
          for (int i = 0; i < row.length - middle.length; i++) {
            int x = i < -at.x() ? i : i + middle.length;
            target[Grid.mirror(at.x() + x, middle.length)] += row[x];
          }
        }
      }
      return folded;
    }
  }
}
