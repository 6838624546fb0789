package weft.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Shape;
import weft.io.Formats;
import weft.testing.Pictures;
import weft.testing.Run;

/** What every filter must do with planes that lie differently, with doubles, and in a chain. */
class ContractEngineTest {
  @TempDir Path folder;

  @EveryFilter
  void filtersPlanesWithOppositeTiltsAsEachAlone(Filter filter) {
    Random random = new Random(1);
    Image tilted =
        Pictures.of(
            new Shape(64, 64, 1, 2, 1),
            PixelType.FLOAT32,
            (x, y, plane) -> (1 - 2 * plane.slice()) * (9 * x + 4 * y) + random.nextGaussian());
    Image together = filter.apply(tilted, "sigma=1");
    for (Plane plane : List.of(Plane.FIRST, new Plane(0, 1, 0))) {
      assertThat(
              Pictures.rms(
                  Pictures.plane(together, plane),
                  filter.apply(Pictures.plane(tilted, plane), "sigma=1")))
          .isLessThan(0.02);
    }
  }

  @EveryFilter
  void keepsANanometreAtAHeightOf25Millimetres(Filter filter) {
    Image near =
        Pictures.map(
            Pictures.noisy(Pictures.scene(64, 64), 10, 2),
            PixelType.FLOAT64,
            value -> 3e-11 * value);
    Image far = filter.apply(Pictures.map(near, PixelType.FLOAT64, value -> value + 0.025));
    Image expected = filter.apply(near);
    double shift = Pictures.mean(far) - Pictures.mean(expected);
    // Repair returns sound pixels bit for bit.
    assertThat(expected.pixelType())
        .isEqualTo(filter.name().equals("repair") ? PixelType.FLOAT64 : PixelType.FLOAT32);
    assertThat(Pictures.rms(Pictures.map(far, PixelType.FLOAT64, value -> value - shift), expected))
        .isLessThan(0.02 * 3e-10);
  }

  @EveryFilter
  void givesTheSameBitsInAChainAndAlone(Filter filter) {
    Image noisy =
        Pictures.map(
            Pictures.noisy(Pictures.scene(48, 40), 10, 3),
            PixelType.FLOAT32,
            value -> value > 190 ? Double.NaN : value);
    Formats.write(noisy, folder.resolve("in.tif"));
    String step = filter.name() + (" " + filter.options("")).replaceAll(" (?=\\S)", " --");
    run("run", step + "; diffuse --sigma 2; " + step, "in.tif", "chain.zarr");
    run("run", step, "in.tif", "1.tif");
    run("diffuse", "--sigma=2", "1.tif", "2.tif");
    run("run", step, "2.tif", "3.tif");
    assertThat(Pictures.values(Formats.read(folder.resolve("chain.zarr"))))
        .isEqualTo(Pictures.values(Formats.read(folder.resolve("3.tif"))));
  }

  @EveryFilter
  void saysSoIfNothingWasChanged(Filter filter) {
    assertThat(filter.apply(Pictures.of(40, 40, (x, y) -> 0)).info())
        .contains("Weft warning: nothing was changed");
  }

  private void run(String command, String first, String input, String output) {
    Run run =
        Run.weft(
            command,
            first,
            folder.resolve(input).toString(),
            "-o",
            folder.resolve(output).toString());
    assertThat(run.status()).as(run.err()).isZero();
  }
}
