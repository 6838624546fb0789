package weft.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import weft.image.Image;
import weft.io.Formats;
import weft.testing.Pictures;

class QualityTest {
  private static final Image CLEAN = Formats.read(Path.of("test-images/brick.png"));
  private static final Image NOISY = Formats.read(Path.of("test-images/brick-noisy.png"));

  @Test
  void agreesWithScikitImage() {
    Quality quality = Quality.of(NOISY, CLEAN, null);
    assertThat(quality.psnr()).isCloseTo(22.1553639, within(1e-5));
    assertThat(quality.snr()).isCloseTo(2.7736898, within(1e-5));
    assertThat(quality.ssim()).isCloseTo(0.39479443, within(1e-5));
  }

  @Test
  void takesTheRangeAsThePeakUnlessTheReferenceHasEightBits() {
    Image ramp = Pictures.of(21, 5, (x, y) -> 60000 + x);
    Quality quality =
        Quality.of(Pictures.of(21, 5, (x, y) -> x == 3 ? Double.NaN : 60002 + x), ramp, null);
    assertThat(quality.psnr()).isCloseTo(20, within(1e-9));
    assertThat(quality.ssim()).as("no window fits").isNaN();
  }

  @Test
  void refusesAReferenceOfAnotherSize() {
    assertThatThrownBy(() -> Quality.of(NOISY, Pictures.scene(5, 6), null))
        .hasMessageContainingAll("5 x 6", "256 x 256");
  }
}
