package weft.io;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.Roi;
import ij.measure.Calibration;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import ij.process.LUT;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import weft.image.Acquisition;
import weft.image.Box;
import weft.image.Display;
import weft.image.Image;
import weft.image.Metadata;
import weft.image.PixelType;
import weft.image.Planes;
import weft.image.Scale;
import weft.image.Selection;
import weft.image.Shape;
import weft.image.Spacing;
import weft.io.common.Lengths;
import weft.io.common.Palette;

/** ImageJ's images as ours, and back. */
public final class ImagePluses {
  private static final int SIGNED_OFFSET = 32768;

  /** The property under which an ImageJ image carries its {@link Extras}. */
  private static final String EXTRAS = "weft.extras";

  /** What ImageJ has no place for. It holds for as long as the image keeps its bit depth. */
  private record Extras(int bitDepth, List<String> channelNames, Acquisition acquisition) {}

  private ImagePluses() {}

  /** A view of the values that ImageJ shows, with all their metadata. Nothing is copied. */
  public static Image wrap(ImagePlus source) {
    boolean rgb = source.getBitDepth() == 24;
    // ImageJ allows channels of RGB planes; they become further slices.
    Shape shape =
        new Shape(
            source.getWidth(),
            source.getHeight(),
            rgb ? 3 : source.getNChannels(),
            source.getNSlices() * (rgb ? source.getNChannels() : 1),
            source.getNFrames());
    Calibration calibration = source.getCalibration();
    float[] values =
        source.getBitDepth() <= 16 && calibration.calibrated() ? calibration.getCTable() : null;
    PixelType type =
        switch (source.getBitDepth()) {
          case 32 -> PixelType.FLOAT32;
          case 16 ->
              calibration.isSigned16Bit()
                  ? PixelType.INT16
                  : values == null ? PixelType.UINT16 : PixelType.FLOAT32;
          default -> values == null ? PixelType.UINT8 : PixelType.FLOAT32;
        };
    Extras extras =
        source.getProperty(EXTRAS) instanceof Extras kept && kept.bitDepth() == source.getBitDepth()
            ? kept
            : new Extras(0, List.of(), Acquisition.NONE);
    Metadata metadata =
        new Metadata(
            source.getTitle(),
            scaleOf(calibration),
            displayOf(source, values, extras.channelNames()).withoutNamesAsLabels(shape),
            Objects.requireNonNullElse(source.getInfoProperty(), ""),
            selectionOf(source.getRoi()),
            extras
                .acquisition()
                .with(Acquisition.FROM_BYTES, type == PixelType.UINT8 ? "true" : ""));
    Image image =
        Image.of(shape, type, new StackPixels(source.getStack(), shape, rgb, values), metadata);
    return holdsIndices(source, image) ? Palette.resolve(image) : image;
  }

  /**
   * ImageJ names a LUT that is chosen from its menu, and types a quantised photo "8-bit color". It
   * loses or misplaces both marks easily, so the pixels decide unless there is just one.
   */
  private static boolean holdsIndices(ImagePlus source, Image image) {
    boolean typed = source.getType() == ImagePlus.COLOR_256;
    boolean named = source.getProp(LUT.nameKey) != null;
    return typed == named ? !Palette.isLaidOver(image) : typed;
  }

  /**
   * An ImageJ image, which shares the arrays of 8-bit, 16-bit and float planes in memory. A large
   * image that is not in memory becomes a virtual stack.
   */
  public static ImagePlus toImagePlus(Image image) {
    Shape shape = image.shape();
    Metadata metadata = image.metadata();
    boolean rgb = isPackedColour(image);
    boolean virtual =
        !(image.pixels() instanceof Planes)
            && shape.slices() * shape.frames() > 1
            && !Formats.isSmall(image);
    ImageStack stack = virtual ? new LazyStack(image, rgb) : stackOf(image, rgb);
    List<String> labels = metadata.display().labelsOrNames(shape);
    for (int index = 0; index < Math.min(labels.size(), stack.size()); index++) {
      stack.setSliceLabel(labels.get(index).isEmpty() ? null : labels.get(index), index + 1);
    }
    ImagePlus result = new ImagePlus(image.title(), stack);
    result.setDimensions(rgb ? 1 : shape.channels(), shape.slices(), shape.frames());
    result.setOpenAsHyperStack(result.getNDimensions() > 3);
    if (!rgb && shape.channels() > 1) {
      result =
          new CompositeImage(
              result,
              switch (metadata.display().colours()) {
                case GREY -> CompositeImage.GRAYSCALE;
                case COLOUR -> CompositeImage.COLOR;
                case COMPOSITE, RGB -> CompositeImage.COMPOSITE;
              });
    }
    calibrate(result.getCalibration(), metadata.scale(), image.pixelType() == PixelType.INT16);
    if (!rgb) {
      show(
          result,
          metadata.display().channels(),
          image.pixelType() == PixelType.INT16 ? SIGNED_OFFSET : 0);
    }
    result.setProperty(
        EXTRAS,
        new Extras(
            result.getBitDepth(),
            metadata.display().channels().stream().map(Display.Channel::name).toList(),
            metadata.acquisition()));
    if (!metadata.info().isEmpty()) {
      result.setProperty("Info", metadata.info());
    }
    return result;
  }

  private static boolean isPackedColour(Image image) {
    return image.metadata().isRgb()
        && image.pixelType() == PixelType.UINT8
        && image.shape().channels() == 3;
  }

  private static Scale scaleOf(Calibration calibration) {
    String unit = calibration.getUnit().startsWith("pixel") ? "" : calibration.getUnit();
    double toUnitY = Lengths.ratio(calibration.getYUnit(), unit);
    double toUnitZ = Lengths.ratio(calibration.getZUnit(), unit);
    String valueUnit = calibration.getValueUnit();
    return new Scale(
        Lengths.spacing(
            calibration.pixelWidth,
            calibration.pixelHeight * toUnitY,
            calibration.pixelDepth * toUnitZ),
        unit,
        new Spacing(calibration.xOrigin, calibration.yOrigin, calibration.zOrigin),
        calibration.frameInterval,
        calibration.getTimeUnit(),
        valueUnit == null || valueUnit.equals(Calibration.DEFAULT_VALUE_UNIT) ? "" : valueUnit);
  }

  private static void calibrate(Calibration calibration, Scale scale, boolean signed) {
    if (signed) {
      calibration.setSigned16BitCalibration();
    }
    calibration.pixelWidth = scale.spacing().x();
    calibration.pixelHeight = scale.spacing().y();
    calibration.pixelDepth = scale.spacing().z();
    calibration.xOrigin = scale.origin().x();
    calibration.yOrigin = scale.origin().y();
    calibration.zOrigin = scale.origin().z();
    calibration.frameInterval = scale.frameInterval();
    calibration.setUnit(scale.unit());
    if (!scale.timeUnit().isEmpty()) {
      calibration.setTimeUnit(scale.timeUnit());
    }
    if (!scale.valueUnit().isEmpty()) {
      calibration.setValueUnit(scale.valueUnit());
    }
  }

  private static Display displayOf(
      ImagePlus source, float @Nullable [] values, List<String> names) {
    ImageStack stack = source.getStack();
    List<String> labels = new ArrayList<>();
    for (int number = 1; number <= stack.size(); number++) {
      labels.add(Objects.requireNonNullElse(stack.getSliceLabel(number), ""));
    }
    if (labels.stream().allMatch(String::isEmpty)) {
      labels.clear();
    }
    if (source.getBitDepth() == 24) {
      return new Display(Display.Colours.RGB, List.of(), labels);
    }
    List<Display.Channel> channels = new ArrayList<>();
    for (int channel = 1; channel <= source.getNChannels(); channel++) {
      LUT lut =
          source instanceof CompositeImage composite
              ? composite.getChannelLut(channel)
              : source.getProcessor().getLut();
      int[] colours = new int[Palette.SIZE];
      Arrays.setAll(colours, index -> lut.getRGB(index) & 0xffffff);
      double first = calibrated(lut.min, values);
      double last = calibrated(lut.max, values);
      channels.add(
          new Display.Channel(
              names.size() == source.getNChannels() ? names.get(channel - 1) : "",
              colours,
              Math.min(first, last),
              Math.max(first, last)));
    }
    return new Display(
        switch (source.getCompositeMode()) {
          case CompositeImage.COMPOSITE -> Display.Colours.COMPOSITE;
          case CompositeImage.COLOR -> Display.Colours.COLOUR;
          default -> Display.Colours.GREY;
        },
        channels,
        labels);
  }

  private static double calibrated(double stored, float @Nullable [] values) {
    return values == null ? stored : values[(int) Math.max(0, Math.min(values.length - 1, stored))];
  }

  private static void show(ImagePlus result, List<Display.Channel> channels, int offset) {
    for (int index = 0; index < result.getNChannels(); index++) {
      ImageProcessor plane = result.getStack().getProcessor(index + 1);
      plane.resetMinAndMax();
      Display.Channel channel = index < channels.size() ? channels.get(index) : null;
      LUT lut =
          channel != null
              ? lutOf(channel.lut())
              : result instanceof CompositeImage composite
                  ? composite.getChannelLut(index + 1)
                  : lutOf(Palette.grey());
      lut.min = plane.getMin();
      lut.max = plane.getMax();
      if (channel != null && channel.max() > channel.min()) {
        lut.min = channel.min() + offset;
        lut.max = channel.max() + offset;
      }
      if (result instanceof CompositeImage composite) {
        composite.setChannelLut(lut, index + 1);
      } else {
        result.getProcessor().setLut(lut);
        result.getStack().setColorModel(lut);
      }
      if (index == 0) {
        result.getProcessor().setMinAndMax(lut.min, lut.max);
      }
    }
  }

  private static LUT lutOf(int[] colours) {
    byte[] levels = Palette.planar(colours);
    return new LUT(
        Arrays.copyOf(levels, Palette.SIZE),
        Arrays.copyOfRange(levels, Palette.SIZE, 2 * Palette.SIZE),
        Arrays.copyOfRange(levels, 2 * Palette.SIZE, levels.length));
  }

  private static @Nullable Selection selectionOf(@Nullable Roi roi) {
    if (roi == null || !roi.isArea()) {
      return null;
    }
    Rectangle bounds = roi.getBounds();
    return new MaskedBox(new Box(bounds.x, bounds.y, bounds.width, bounds.height), roi.getMask());
  }

  private record MaskedBox(Box bounds, @Nullable ImageProcessor mask) implements Selection {
    @Override
    public boolean contains(int x, int y) {
      int column = x - bounds.x();
      int row = y - bounds.y();
      return column >= 0
          && row >= 0
          && column < bounds.width()
          && row < bounds.height()
          && (mask == null || mask.getPixel(column, row) != 0);
    }
  }

  /** All planes, in memory. */
  static ImageStack stackOf(Image image, boolean rgb) {
    if (rgb) {
      return packColours(image);
    }
    Shape shape = image.shape();
    PixelType type =
        switch (image.pixelType()) {
          case UINT8, UINT16, INT16 -> image.pixelType();
          default -> PixelType.FLOAT32;
        };
    Planes planes = Planes.of(image, type);
    ImageStack stack = new ImageStack(shape.width(), shape.height());
    for (int index = 0; index < shape.planeCount(); index++) {
      Object array = planes.array(shape.plane(index));
      stack.addSlice(null, type == PixelType.INT16 ? shifted((short[]) array) : array);
    }
    return stack;
  }

  /** ImageJ holds signed values as unsigned ones under a calibration. */
  private static short[] shifted(short[] signed) {
    short[] unsigned = new short[signed.length];
    for (int index = 0; index < signed.length; index++) {
      unsigned[index] = (short) (signed[index] + SIGNED_OFFSET);
    }
    return unsigned;
  }

  private static ImageStack packColours(Image image) {
    Shape shape = image.shape();
    Planes planes = Planes.of(image, PixelType.UINT8);
    ImageStack stack = new ImageStack(shape.width(), shape.height());
    for (int index = 0; index < shape.planeCount(); index += 3) {
      ColorProcessor packed = new ColorProcessor(shape.width(), shape.height());
      packed.setRGB(
          (byte[]) planes.array(shape.plane(index)),
          (byte[]) planes.array(shape.plane(index + 1)),
          (byte[]) planes.array(shape.plane(index + 2)));
      stack.addSlice(null, packed);
    }
    return stack;
  }
}
