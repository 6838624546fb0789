package weft.command;

import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;
import weft.image.Plane;
import weft.image.Shape;
import weft.method.Setting;
import weft.support.Internal;

/** A command that looks at one plane of its input. */
@Internal
public abstract class PlaneCommand extends ToolCommand {
  @Parameter(
      label = "Channel",
      required = false,
      style = ADVANCED,
      description = "Counted from 1. With auto, the one on show, or else the first.")
  @Nullable Integer channel;

  @Parameter(
      label = "Slice",
      required = false,
      style = ADVANCED,
      description = "Counted from 1. With auto, the one on show, or else the middle one.")
  @Nullable Integer slice;

  @Parameter(
      label = "Frame",
      required = false,
      style = ADVANCED,
      description = "Counted from 1. With auto, the one on show, or else the first.")
  @Nullable Integer frame;

  private @Nullable Plane shown;

  PlaneCommand() {}

  /** Tells the command which plane the user is looking at. */
  public final void setShown(Plane plane) {
    shown = plane;
  }

  /** Whether a user is looking at the image, at a contrast of their choice. */
  final boolean isShown() {
    return shown != null;
  }

  final Plane plane() {
    Shape shape = image().shape();
    Plane usual = shown != null ? shown : new Plane(0, shape.slices() / 2, 0);
    return new Plane(
        index("channel", channel, usual.channel(), shape.channels()),
        index("slice", slice, usual.slice(), shape.slices()),
        index("frame", frame, usual.frame(), shape.frames()));
  }

  private static int index(String option, @Nullable Integer given, int usual, int count) {
    return given == null ? usual : Setting.whole(option, 1, count).check(given) - 1;
  }
}
