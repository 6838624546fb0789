package weft.imagej;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Plot;
import ij.gui.Roi;
import ij.measure.Calibration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What an input has in ImageJ beside pixels and metadata, as it was when the run began. */
final class Origin {
  /** Properties that stand for an image's own pixels, so that they are wrong on any other. */
  private static final Set<String> OF_THE_PIXELS = Set.of("FHT", Plot.PROPERTY_KEY);

  private final int id;
  private final String title;
  private final int[] dimensions;
  private final int[] position;
  private final Calibration calibration;
  private final @Nullable Roi selection;
  private final @Nullable Overlay overlay;
  private final boolean overlayHidden;
  private final boolean[] activeChannels;
  private final Map<Object, Object> objects = new HashMap<>();
  private final Map<Object, Object> texts = new HashMap<>();

  Origin(ImagePlus input) {
    id = input.getID();
    title = input.getTitle();
    dimensions = input.getDimensions();
    position = new int[] {input.getC(), input.getZ(), input.getT()};
    calibration = input.getCalibration().copy();
    selection = input.getRoi() == null ? null : (Roi) input.getRoi().clone();
    overlay = input.getOverlay() == null ? null : Veil.without(input.getOverlay());
    overlayHidden = input.getHideOverlay();
    activeChannels =
        input instanceof CompositeImage composite
            ? composite.getActiveChannels().clone()
            : new boolean[0];
    objects.putAll(Objects.requireNonNullElseGet(input.getProperties(), Properties::new));
    objects.keySet().removeAll(OF_THE_PIXELS);
    texts.putAll(input.getImageProperties());
  }

  int id() {
    return id;
  }

  String title() {
    return title;
  }

  /** Gives it all to a result that covers the same field. */
  void passTo(ImagePlus result) {
    if (result.getWidth() != dimensions[0] || result.getHeight() != dimensions[1]) {
      return;
    }
    objects.forEach(
        (key, value) -> {
          if (result.getProperty(key.toString()) == null) {
            result.setProperty(key.toString(), value);
          }
        });
    texts.forEach(
        (key, value) -> {
          if (result.getProp(key.toString()) == null) {
            result.setProp(key.toString(), value.toString());
          }
        });
    result.getCalibration().setInvertY(calibration.getInvertY());
    result.getCalibration().fps = calibration.fps;
    result.getCalibration().loop = calibration.loop;
    if (overlay != null) {
      result.setOverlay(overlay.duplicate());
      result.setHideOverlay(overlayHidden);
    }
    if (selection != null) {
      result.setRoi((Roi) selection.clone());
    }
    if (Arrays.equals(result.getDimensions(), dimensions)) {
      result.setPosition(position[0], position[1], position[2]);
      if (result instanceof CompositeImage composite) {
        System.arraycopy(
            activeChannels, 0, composite.getActiveChannels(), 0, activeChannels.length);
      }
    }
  }
}
