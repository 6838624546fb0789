package weft.imagej;

import static org.assertj.core.api.Assertions.assertThat;

import ij.ImagePlus;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scijava.Context;
import org.scijava.command.CommandModule;
import org.scijava.command.CommandService;
import org.scijava.convert.ConvertService;
import weft.Weft;
import weft.command.NonLocalMeansCommand;
import weft.image.Image;
import weft.io.ImagePluses;
import weft.method.nonlocal.NonLocalMeans;
import weft.pipeline.Options;
import weft.testing.Pictures;

/** The commands as SciJava runs them for Java and scripts. */
class CommandServiceTest {
  private static final Image NOISY =
      Pictures.noisy(Pictures.scene(40, 32), 10, 1).withSpacing(0.5, 0.5, 1, "mm");
  private static Context context;

  @BeforeAll
  static void start() {
    context = new Context(CommandService.class, ConvertService.class);
  }

  @AfterAll
  static void stop() {
    context.dispose();
  }

  private static Image run(boolean process, Object... inputs) throws Exception {
    CommandModule module =
        context
            .getService(CommandService.class)
            .run(NonLocalMeansCommand.class, process, inputs)
            .get();
    return (Image) module.getOutput("result");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void takesAnImagePlusAndKeepsTheDefaults(boolean process) throws Exception {
    run(process, "image", NOISY, "strength", 3);
    Image result = run(process, "image", ImagePluses.toImagePlus(NOISY));
    assertThat(Pictures.worst(result, Weft.apply(NonLocalMeans.defaults(), NOISY))).isZero();
    ImagePlus shown = context.getService(ConvertService.class).convert(result, ImagePlus.class);
    assertThat(shown.getCalibration().pixelWidth).isEqualTo(0.5);
  }

  @Test
  void takesABareImgAndChoicesAsWords() throws Exception {
    Img<FloatType> img =
        ArrayImgs.floats(
            (float[]) ImagePluses.toImagePlus(NOISY).getProcessor().getPixels(), 40, 32);
    Image expected =
        Weft.apply(
            NonLocalMeans.defaults().withFormula(NonLocalMeans.Formula.CLASSIC),
            img,
            Options.defaults().withSigma(10));
    assertThat(
            Pictures.worst(run(false, "image", img, "formula", "classic", "sigma", 10), expected))
        .isZero();
  }
}
