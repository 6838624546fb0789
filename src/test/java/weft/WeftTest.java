package weft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Iterator;
import java.util.Random;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import weft.image.Axis;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Shape;
import weft.method.denoise.Denoise;
import weft.method.nonlocal.NonLocalMeans;
import weft.pipeline.Options;
import weft.support.WeftException;
import weft.testing.Pictures;

/** The entry point for Java, on ImgLib2's own types. */
class WeftTest {
  private static Img<UnsignedShortType> noisy(long... size) {
    Random random = new Random(1);
    Img<UnsignedShortType> img = ArrayImgs.unsignedShorts(size);
    img.forEach(pixel -> pixel.setReal(40000 + 20 * random.nextGaussian()));
    return img;
  }

  @Test
  void returnsAnIntervalWhereTheInputLies() {
    RandomAccessibleInterval<UnsignedShortType> view =
        Views.translate(noisy(50, 40, 2), -7, 100, 3);
    Image clean = Weft.apply(Denoise.defaults(), view, Options.defaults().withStrength(0));
    assertThat(clean.minAsLongArray()).containsExactly(-7, 100, 3);
    assertThat(clean.axes()).containsExactly(Axis.X, Axis.Y, Axis.Z);
    Iterator<FloatType> results = Views.flatIterable(clean).iterator();
    Views.flatIterable(view)
        .forEach(pixel -> assertThat(results.next().get()).isEqualTo(pixel.getRealFloat()));
  }

  @Test
  void followsTheAxesThatAreNamed() {
    Img<UnsignedShortType> planar = noisy(40, 30, 2);
    Image interleaved = Image.of(Views.moveAxis(planar, 2, 0), Axis.CHANNEL, Axis.X, Axis.Y);
    Image result = Weft.apply(NonLocalMeans.defaults(), interleaved);
    Image expected =
        Weft.apply(NonLocalMeans.defaults(), Image.of(planar, Axis.X, Axis.Y, Axis.CHANNEL));
    assertThat(result.getAt(1, 33, 7).get())
        .isEqualTo(expected.getAt(33, 7, 1).get())
        .isCloseTo(40000, within(20f));
    assertThat(Weft.estimateNoise(interleaved)).hasSize(2);
  }

  @Test
  void refusesAxesThatDoNotFit() {
    assertThatThrownBy(() -> Image.of(noisy(4, 4), Axis.X, Axis.X))
        .isInstanceOf(WeftException.class);
    assertThatThrownBy(() -> Image.of(noisy(2, 2, 2, 2, 2, 2)))
        .hasMessageContaining("6 dimensions");
  }

  @Test
  void keepsThePrecisionOfDoubles() {
    Image clean =
        Pictures.of(new Shape(64, 64), PixelType.FLOAT64, (x, y, plane) -> 1e9 + (x < 32 ? 0 : 5));
    Random random = new Random(2);
    Image noisy = Pictures.map(clean, PixelType.FLOAT64, value -> value + random.nextGaussian());
    assertThat(
            Pictures.rms(
                Weft.apply(
                    Denoise.defaults(), noisy, Options.defaults().withType(Options.Type.SAME)),
                clean))
        .isLessThan(0.3);
  }
}
