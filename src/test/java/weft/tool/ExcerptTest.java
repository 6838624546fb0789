package weft.tool;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import weft.Weft;
import weft.image.Box;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Shape;
import weft.kernel.Monitor;
import weft.method.Survey;
import weft.method.nonlocal.NonLocalMeans;
import weft.method.shrinkage.Shrinkage;
import weft.pipeline.Job;
import weft.pipeline.Options;
import weft.testing.Pictures;

class ExcerptTest {
  @Test
  void aFilteredExcerptIsThatPartOfTheWholeResult() {
    Image stack =
        Pictures.noisy(
            Pictures.of(
                new Shape(200, 90, 2, 3, 1),
                PixelType.FLOAT32,
                (x, y, plane) -> (x / 20 % 2) * 50 * (plane.slice() + 1)),
            10,
            1);
    Options options = Options.defaults().withTile(64);
    Plane plane = new Plane(1, 2, 0);
    Box box = new Box(50, 30, 100, 50);
    Image whole = Weft.apply(NonLocalMeans.defaults(), stack, options);
    Image part =
        Excerpt.of(stack, plane, box)
            .filter(
                Job.of(NonLocalMeans.defaults(), stack, options, null, Monitor.NONE),
                2,
                Monitor.NONE);
    assertThat(Pictures.worst(part, Pictures.crop(Pictures.plane(whole, plane), box)))
        .isLessThan(0.01);
  }

  @Test
  void itReadsNothingFarFromItself() {
    Image small = Pictures.noisy(Pictures.scene(64, 64), 10, 1);
    AtomicLong read = new AtomicLong();
    Image huge =
        Image.of(
            new Shape(20_000, 20_000, 1, 900, 1),
            PixelType.FLOAT32,
            (plane, x, y, rows) -> read.addAndGet(rows.length * (long) rows[0].length),
            small.metadata());
    Job job =
        Job.of(
            Shrinkage.defaults(),
            huge,
            Options.defaults(),
            Survey.of(small, null, Monitor.NONE),
            Monitor.NONE);
    Excerpt.of(huge, new Plane(0, 450, 0), new Box(9000, 9000, 64, 64))
        .filter(job, 2, Monitor.NONE);
    assertThat(read.get()).isBetween(64L * 64, 160L * 160);
  }

  @Test
  void zeroIsMidGreyAndAMissingPixelBlack() {
    Image removed = Pictures.of(4, 1, (x, y) -> x == 3 ? Double.NaN : 6 * (x - 1));
    Excerpt all = Excerpt.of(removed, Plane.FIRST, new Box(0, 0, 4, 1));
    assertThat(Look.aroundZero(all, channel -> 2).paint(removed).getRGB(0, 0, 4, 1, null, 0, 4))
        .containsExactly(0xff000000, 0xff808080, 0xffffffff, 0xff000000);
  }
}
