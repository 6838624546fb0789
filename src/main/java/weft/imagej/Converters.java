package weft.imagej;

import ij.ImagePlus;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import org.scijava.convert.AbstractConverter;
import org.scijava.convert.ConvertService;
import org.scijava.util.Types;
import weft.image.Image;
import weft.io.ImagePluses;
import weft.support.OptionException;
import weft.support.Text;
import weft.support.WeftException;

/**
 * Lets {@code CommandService} and scripts pass their own images and plain words to our commands.
 * SciJava finds these through {@code entry.Plugins}.
 */
public final class Converters {
  private static final String DATASET = "net.imagej.Dataset";

  private Converters() {}

  /** A converter between two fixed types, with the context's other converters at hand. */
  abstract static class Between<I, O> extends AbstractConverter<I, O> {
    private final Class<I> input;
    private final Class<O> output;

    Between(Class<I> input, Class<O> output) {
      this.input = input;
      this.output = output;
    }

    ConvertService others() {
      return context().getService(ConvertService.class);
    }

    @Override
    public Class<I> getInputType() {
      return input;
    }

    @Override
    public Class<O> getOutputType() {
      return output;
    }
  }

  /** An ImagePlus as an input. */
  public static final class FromImagePlus extends Between<ImagePlus, Image> {
    public FromImagePlus() {
      super(ImagePlus.class, Image.class);
    }

    @Override
    public boolean canConvert(@Nullable Class<?> source, @Nullable Class<?> target) {
      return target == Image.class && super.canConvert(source, target);
    }

    @Override
    public <T> T convert(Object source, Class<T> target) {
      return target.cast(ImagePluses.wrap((ImagePlus) source));
    }
  }

  /** A Dataset, an ImgPlus or a bare Img as an input. The way over ImagePlus brings the axes. */
  public static final class FromInterval extends Between<Object, Image> {
    public FromInterval() {
      super(Object.class, Image.class);
    }

    @Override
    public boolean canConvert(@Nullable Class<?> source, @Nullable Class<?> target) {
      return target == Image.class
          && source != null
          && source != Image.class
          && RandomAccessibleInterval.class.isAssignableFrom(source);
    }

    @Override
    public void populateInputCandidates(Collection<Object> candidates) {
      // Its input type is Object, so it would offer everything there is.
    }

    @Override
    @SuppressWarnings("unchecked") // The element type is checked first.
    public <T> T convert(Object source, Class<T> target) {
      if (others().supports(source, ImagePlus.class)) {
        return target.cast(ImagePluses.wrap(others().convert(source, ImagePlus.class)));
      }
      if (!(((RandomAccessibleInterval<?>) source).getType() instanceof RealType)) {
        throw new WeftException(
            "The image's pixels are not real numbers. Convert it to 32-bit first.");
      }
      return target.cast(Image.of((RandomAccessibleInterval<? extends RealType<?>>) source));
    }
  }

  /** A result as an ImagePlus, or by way of one as a Dataset. */
  public static final class ToImagePlus extends Between<Image, ImagePlus> {
    public ToImagePlus() {
      super(Image.class, ImagePlus.class);
    }

    @Override
    public boolean canConvert(@Nullable Class<?> source, @Nullable Class<?> target) {
      return source == Image.class
          && target != null
          && (target == ImagePlus.class || target.getName().equals(DATASET));
    }

    @Override
    public <T> T convert(Object source, Class<T> target) {
      ImagePlus image = ImagePluses.toImagePlus((Image) source);
      return target == ImagePlus.class ? target.cast(image) : others().convert(image, target);
    }
  }

  /** A choice by the word that macros and the command line use, such as "best". */
  public static final class ToChoice extends Between<String, Object> {
    public ToChoice() {
      super(String.class, Object.class);
    }

    @Override
    public boolean canConvert(@Nullable Class<?> source, @Nullable Class<?> target) {
      return source == String.class
          && target != null
          && target.isEnum()
          && Types.name(target).startsWith("weft.");
    }

    @Override
    public <T> T convert(Object source, Class<T> target) {
      List<String> words = Arrays.stream(target.getEnumConstants()).map(Text::of).toList();
      int index = words.indexOf(source.toString().replace("_", "").toLowerCase(Locale.ROOT));
      if (index < 0) {
        throw OptionException.refusing(
            target.getSimpleName().toLowerCase(Locale.ROOT), source, String.join(", ", words));
      }
      return target.getEnumConstants()[index];
    }
  }
}
