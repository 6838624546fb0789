package weft.testing;

import java.util.Arrays;
import java.util.Random;
import weft.image.Grid;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Plane;
import weft.kernel.Gaussian;
import weft.kernel.Rows;

/** What detectors and scanners add to an exposure whose noise is about 7 counts. */
public enum Flaw {
  HOT_PIXELS {
    @Override
    void add(double[][] rows, Random random) {
      for (double[] row : rows) {
        Arrays.setAll(
            row, x -> row[x] + (random.nextDouble() < 0.002 ? random.nextDouble(60, 600) : 0));
      }
    }
  },
  COSMIC_RAYS {
    @Override
    void add(double[][] rows, Random random) {
      for (int ray = 0; ray < 12; ray++) {
        double x = random.nextDouble(8, rows[0].length - 8);
        double y = random.nextDouble(8, rows.length - 8);
        double angle = random.nextDouble(2 * Math.PI);
        for (int step = random.nextInt(5); step >= 0; step--) {
          int row = (int) Math.rint(y + step * Math.sin(angle));
          rows[row][(int) Math.rint(x + step * Math.cos(angle))] += random.nextDouble(200, 2000);
        }
      }
    }
  },
  /** A fixed frequency, which the raster draws into slanting bands. */
  MAINS_HUM {
    @Override
    void add(double[][] rows, Random random) {
      double period = random.nextDouble(9, 23);
      long time = 0;
      for (double[] row : rows) {
        for (int x = 0; x < row.length; x++) {
          row[x] += 7 * Math.sin(2 * Math.PI * time++ / period);
        }
      }
    }
  },
  /** The odd lines are two pixels late. */
  COMB {
    @Override
    void add(double[][] rows, Random random) {
      for (int y = 1; y < rows.length; y += 2) {
        double[] row = rows[y].clone();
        Arrays.setAll(rows[y], x -> row[Math.abs(x - 2)]);
      }
    }
  },
  SCARS {
    @Override
    void add(double[][] rows, Random random) {
      for (int scar = 0; scar < 25; scar++) {
        int top = random.nextInt(2, rows.length - 3);
        int start = random.nextInt(rows[0].length - 20);
        int end = Math.min(rows[0].length, start + random.nextInt(12, 70));
        double jump = (random.nextBoolean() ? 1 : -1) * random.nextDouble(40, 120);
        for (int y = top + random.nextInt(2); y >= top; y--) {
          for (int x = start; x < end; x++) {
            rows[y][x] += jump;
          }
        }
      }
    }
  },
  COLUMN_PATTERN {
    @Override
    void add(double[][] rows, Random random) {
      for (int x = 0; x < rows[0].length; x++) {
        double offset = 4 * random.nextGaussian();
        for (double[] row : rows) {
          row[x] += offset;
        }
      }
    }
  },
  ROW_NOISE {
    @Override
    void add(double[][] rows, Random random) {
      for (double[] row : rows) {
        double offset = 5 * random.nextGaussian();
        Arrays.setAll(row, x -> row[x] + offset);
      }
    }
  },
  /** Long streaks down the columns that fade in and out. */
  CURTAINS {
    @Override
    void add(double[][] rows, Random random) {
      Grid white =
          Pictures.grid(Pictures.of(rows[0].length, rows.length, (x, y) -> random.nextGaussian()));
      Grid streaks = Gaussian.filter(white, Gaussian.taps(1), Gaussian.taps(70), new float[] {1});
      double factor = 7 / Math.sqrt(Rows.dot(streaks, streaks) / rows.length / rows[0].length);
      for (int y = 0; y < rows.length; y++) {
        for (int x = 0; x < rows[y].length; x++) {
          rows[y][x] += factor * streaks.row(y)[x];
        }
      }
    }
  };

  abstract void add(double[][] rows, Random random);

  /** A plane with this flaw. */
  public Image on(Image plane, long seed) {
    double[][] rows = plane.read(Plane.FIRST);
    add(rows, new Random(new Random(seed).nextLong() + ordinal()));
    return Pictures.of(plane.shape(), PixelType.FLOAT32, (x, y, first) -> rows[y][x])
        .with(plane.metadata());
  }

  /** A camera's counts for so many photons: 2 each, on a baseline of 100, with read noise of 3. */
  public static Image exposure(Image photons, long seed) {
    Image counts = Pictures.photons(photons, seed);
    return Pictures.noisy(Pictures.map(counts, PixelType.FLOAT32, n -> 2 * n + 100), 3, seed);
  }
}
