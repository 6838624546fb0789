package weft.manual;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import weft.Weft;
import weft.image.Image;
import weft.image.Plane;
import weft.io.Formats;
import weft.method.denoise.Denoise;
import weft.testing.Footage;
import weft.testing.Pictures;

/** Makes the picture of the page on movies, in docs/images. */
final class TimeFigures {
  private static final int SIDE = 192;
  private static final int FRAMES = 64;

  private TimeFigures() {}

  static void make() throws IOException {
    Footage.Take take =
        Footage.FIRING.of(Formats.read(Path.of("test-images/brick.png")), SIDE, FRAMES, 2);
    Strip.write(
        "time",
        List.of("Raw", "Denoise", "Denoise with time", "Without noise"),
        panel(take.noisy()),
        panel(Weft.apply(Denoise.defaults(), take.noisy())),
        panel(Weft.apply(Denoise.defaults().withTime(true), take.noisy())),
        panel(take.clean()));
  }

  /** The middle frame, and below it the kymograph of its middle row. */
  private static Image panel(Image movie) {
    double[][] frame = movie.read(new Plane(0, 0, FRAMES / 2));
    double[][] kymograph = new double[FRAMES][];
    Arrays.setAll(kymograph, index -> movie.read(new Plane(0, 0, index))[SIDE / 2]);
    return Pictures.of(
        SIDE,
        SIDE + 2 + FRAMES,
        (x, y) ->
            y < SIDE
                ? frame[(int) y][(int) x]
                : y < SIDE + 2 ? 140 : kymograph[(int) y - SIDE - 2][(int) x]);
  }
}
