package weft.testing;

import java.util.Arrays;
import java.util.Random;
import weft.image.Grid;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Shape;
import weft.kernel.Gaussian;
import weft.kernel.Rows;
import weft.kernel.Statistics;

/** Simulated movies of a scene, at up to 12 photons a pixel. */
public enum Footage {
  BLEACHING {
    @Override
    Pictures.Formula photons(Stage stage) {
      return (x, y, plane) -> stage.view(x, y) * Math.exp(-plane.frame() / 200.0);
    }
  },

  /** The whole scene takes a random walk of about a pixel a frame. */
  DRIFTING {
    @Override
    Pictures.Formula photons(Stage stage) {
      double[] right = stage.walk(0, 0.2, 0.7);
      double[] down = stage.walk(0, 0.3, 0.7);
      return (x, y, plane) -> stage.view(x + right[plane.frame()], y + down[plane.frame()]);
    }
  },

  /** Each part moves its own way, by half a pixel a frame. */
  CRAWLING {
    @Override
    Pictures.Formula photons(Stage stage) {
      Grid right = stage.flow();
      Grid down = stage.flow();
      return (x, y, plane) ->
          stage.view(x + right.row(y, plane.frame())[x], y + down.row(y, plane.frame())[x]);
    }
  },

  /** Spots that jump 2 pixels a frame, over a still background. */
  PARTICLES {
    @Override
    Pictures.Formula photons(Stage stage) {
      double[][] tracks = new double[2 * (stage.side * stage.side / 425)][];
      Arrays.setAll(tracks, axis -> stage.walk(stage.random.nextDouble(stage.side), 0, 2));
      return (x, y, plane) -> {
        double sum = 0.4 * stage.view(x, y);
        for (int axis = 0; axis < tracks.length; axis += 2) {
          double squared =
              Math.pow(x - tracks[axis][plane.frame()], 2)
                  + Math.pow(y - tracks[axis + 1][plane.frame()], 2);
          sum += squared < 50 ? PEAK * Math.exp(-squared / 4.5) : 0;
        }
        return sum;
      };
    }
  },

  /** Cells that light up within one frame and fade over five. */
  FIRING {
    @Override
    Pictures.Formula photons(Stage stage) {
      Grid light = new Grid(stage.side, stage.side, stage.frames);
      Random random = stage.random;
      for (int cell = 0; cell < stage.side * stage.side / 512; cell++) {
        double[] centre = random.doubles(2, 6, stage.side - 6).toArray();
        double radius = random.nextDouble(3, 6);
        Grid shape =
            Pictures.grid(
                Pictures.of(
                    stage.side,
                    stage.side,
                    (x, y) ->
                        (1 - Math.tanh(Math.hypot(x - centre[0], y - centre[1]) - radius)) / 2));
        double activity = 0;
        for (int frame = 0; frame < stage.frames; frame++) {
          activity =
              activity * Math.exp(-0.2)
                  + (random.nextDouble() < 0.04 ? random.nextDouble(0.3, 1) : 0);
          Rows.addScaled(light.slice(frame), (float) (PEAK * (0.15 + 0.7 * activity)), shape);
        }
      }
      return (x, y, plane) -> 0.4 * stage.view(x, y) + light.row(y, plane.frame())[x];
    }
  },

  /** Stage positions saved as time points. */
  UNRELATED {
    @Override
    Pictures.Formula photons(Stage stage) {
      double reach = (stage.scene.width() - stage.side) / 2.0;
      double[] shifts = stage.random.doubles(2L * stage.frames, -reach, reach).toArray();
      return (x, y, plane) -> {
        int frame = plane.frame();
        double along = frame % 4 < 2 ? x : stage.side - 1 - x;
        return stage.view(
            (frame % 2 == 0 ? along : y) + shifts[2 * frame],
            (frame % 2 == 0 ? y : along) + shifts[2 * frame + 1]);
      };
    }
  };

  private static final double PEAK = 12;

  /** A movie's counts, without and with their noise. */
  public record Take(Image clean, Image noisy) {}

  abstract Pictures.Formula photons(Stage stage);

  /** The middle of a picture, filmed. */
  public Take of(Image picture, int side, int frames, long seed) {
    Grid scene = Gaussian.blurSlices(Pictures.grid(picture), 0.7);
    double dark = Statistics.quantile(Pictures.values(Pictures.image(scene)), 0.01);
    double range = Statistics.quantile(Pictures.values(Pictures.image(scene)), 0.995) - dark;
    Grid lit =
        Pictures.grid(
            Pictures.map(
                Pictures.image(scene),
                PixelType.FLOAT32,
                value -> 0.5 + PEAK * Math.max(0, value - dark) / range));
    Image photons =
        Pictures.of(
            new Shape(side, side, 1, 1, frames),
            PixelType.FLOAT32,
            photons(new Stage(lit, side, frames, new Random(seed))));
    return new Take(
        Pictures.map(photons, PixelType.FLOAT32, count -> 2 * count + 100),
        Flaw.exposure(photons, seed));
  }

  /** What is filmed, and for how long. */
  record Stage(Grid scene, int side, int frames, Random random) {
    /** By Catmull and Rom's cubic. */
    double view(double x, double y) {
      double column = x + (scene.width() - side) / 2;
      double row = y + (scene.height() - side) / 2;
      double sum = 0;
      for (int j = (int) Math.floor(row) - 1; j < row + 2; j++) {
        for (int i = (int) Math.floor(column) - 1; i < column + 2; i++) {
          sum +=
              cubic(Math.abs(i - column))
                  * cubic(Math.abs(j - row))
                  * scene.row(Grid.mirror(j, scene.height()))[Grid.mirror(i, scene.width())];
        }
      }
      return Math.max(0, sum);
    }

    private static double cubic(double distance) {
      return distance < 1
          ? (1.5 * distance - 2.5) * distance * distance + 1
          : ((2.5 - 0.5 * distance) * distance - 4) * distance + 2;
    }

    double[] walk(double start, double drift, double step) {
      double[] positions = new double[frames];
      Arrays.setAll(
          positions,
          frame ->
              (frame == 0 ? start : positions[frame - 1]) + drift + step * random.nextGaussian());
      return positions;
    }

    /** The sum over time of speeds that are smooth over 20 pixels and 6 frames. */
    Grid flow() {
      Grid white =
          Pictures.grid(
              Pictures.of(
                  new Shape(side, side, 1, frames, 1),
                  PixelType.FLOAT32,
                  (x, y, plane) -> random.nextGaussian()));
      Grid flow = Gaussian.filter(white, Gaussian.taps(20), Gaussian.taps(20), Gaussian.taps(6));
      Rows.scale(flow, (float) (0.5 / Math.sqrt(Rows.dot(flow, flow) / flow.box().volume())));
      for (int frame = 1; frame < frames; frame++) {
        Rows.addScaled(flow.slice(frame), 1, flow.slice(frame - 1));
      }
      return flow;
    }
  }
}
