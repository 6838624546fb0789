package weft.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Shape;
import weft.kernel.Monitor;
import weft.testing.Pictures;

/** A filter's {@code output}, for an image that comes from no file. */
class FilterResumeTest {
  private static final int SLICES = 12;

  @TempDir Path folder;

  private static Image stack(long seed) {
    return Pictures.noisy(
        Pictures.of(new Shape(32, 32, 1, SLICES, 1), PixelType.FLOAT32, (x, y, plane) -> x),
        5,
        seed);
  }

  private FilterCommand command(Image image, String name) {
    FilterCommand command = new ShrinkageCommand();
    command.output = folder.resolve(name).toFile();
    command.limitThreads(1);
    command.setImage(image);
    return command;
  }

  @Test
  void goesOnWithTheSamePixelsAndRefusesOthers() {
    Monitor stopping =
        new Monitor.Forwarding(Monitor.NONE) {
          @Override
          public void progress(double fraction) {
            if (fraction > 0.5) {
              throw new CancellationException();
            }
          }
        };
    assertThatThrownBy(() -> command(stack(1), "a.zarr").execute(stopping))
        .isInstanceOf(CancellationException.class);
    FilterCommand other = command(stack(2), "a.zarr");
    assertThat(other.findsUnfinishedWork()).isTrue();
    other.resume();
    assertThatThrownBy(() -> other.execute(Monitor.NONE)).hasMessageContaining("input changed");

    FilterCommand resumed = command(stack(1), "a.zarr");
    resumed.resume();
    resumed.execute(Monitor.NONE);
    FilterCommand whole = command(stack(1), "b.zarr");
    whole.execute(Monitor.NONE);
    assertThat(Pictures.rms(resumed.result, whole.result)).isZero();
  }
}
