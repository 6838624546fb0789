package weft.imagej;

import ij.CommandListener;
import ij.Executer;
import ij.ImageListener;
import ij.ImagePlus;
import ij.ImageStack;
import ij.WindowManager;
import ij.gui.ImageCanvas;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.measure.Calibration;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import javax.swing.Timer;
import org.jspecify.annotations.Nullable;
import weft.image.Box;
import weft.image.Plane;

/**
 * Follows what the user does with an image while a dialog is open. ImageJ has no event for a zoom
 * or for every change of a selection, so it looks several times a second, on the event thread.
 */
final class Watch implements ImageListener, CommandListener {
  private static final int PERIOD_MILLISECONDS = 80;

  /** How many values of a whole stack are read to notice an edit beyond the plane on show. */
  private static final int SAMPLED_VALUES = 200_000;

  /**
   * What a window shows.
   *
   * @param edition changes when the values or their calibration do
   * @param selection a value that changes with the selection
   * @param redrawn how often the window has been drawn anew, as for another contrast
   */
  record View(int edition, List<Object> selection, Plane plane, Box visible, int redrawn) {
    /** Whether a picture of one view is still right in the other, though it may not fill it. */
    boolean showsTheSameAs(View other) {
      return edition == other.edition
          && selection.equals(other.selection)
          && plane.equals(other.plane);
    }
  }

  private final ImagePlus window;
  private final Consumer<Optional<View>> listener;
  private final Runnable beforeCommand;
  private final Timer timer = new Timer(PERIOD_MILLISECONDS, event -> look());
  private final Set<Thread> commands = ConcurrentHashMap.newKeySet();
  private final Map<Integer, Integer> planeSums = new HashMap<>();
  private List<Object> stackSum = List.of();
  private Optional<View> last = Optional.empty();
  private boolean touched = true;
  private int edition;
  private int redrawn;

  /**
   * A watch that has yet to be started.
   *
   * @param listener hears of each new view; there is none while a command is at work on the image
   * @param beforeCommand runs on the thread of such a command, before it can copy or save the image
   */
  Watch(ImagePlus window, Consumer<Optional<View>> listener, Runnable beforeCommand) {
    this.window = window;
    this.listener = listener;
    this.beforeCommand = beforeCommand;
  }

  void start() {
    ImagePlus.addImageListener(this);
    Executer.addCommandListener(this);
    timer.start();
    look();
  }

  void stop() {
    timer.stop();
    Executer.removeCommandListener(this);
    ImagePlus.removeImageListener(this);
  }

  /** Whether a command has begun on the image, and not yet been seen to end. */
  boolean isBusy() {
    return !commands.isEmpty();
  }

  @Override
  public String commandExecuting(String command) {
    if (window.equals(WindowManager.getCurrentImage())) {
      commands.add(Thread.currentThread());
      beforeCommand.run();
    }
    return command;
  }

  @Override
  public void imageUpdated(ImagePlus image) {
    if (window.equals(image) && timer.isRunning()) {
      touched = true;
      look();
    }
  }

  @Override
  public void imageOpened(ImagePlus image) {}

  @Override
  public void imageClosed(ImagePlus image) {}

  private void look() {
    touched |= commands.removeIf(thread -> !runsCommand(thread));
    Roi roi = window.getRoi();
    if (OpenImages.isClosed(window) || (roi != null && roi.getState() == Roi.CONSTRUCTING)) {
      return;
    }
    Optional<View> view = isBusy() || window.isLocked() ? Optional.empty() : Optional.of(view(roi));
    touched |= view.isEmpty();
    if (!view.equals(last)) {
      last = view;
      listener.accept(view);
    }
  }

  /** A script's thread lives on after its command. */
  private static boolean runsCommand(Thread thread) {
    return Arrays.stream(thread.getStackTrace())
        .anyMatch(frame -> frame.getClassName().equals(Executer.class.getName()));
  }

  private View view(@Nullable Roi roi) {
    if (touched) {
      touched = false;
      redrawn++;
      edition += isEdited() ? 1 : 0;
    }
    ImageCanvas canvas = window.getCanvas();
    Rectangle visible =
        canvas == null ? new Rectangle(window.getWidth(), window.getHeight()) : canvas.getSrcRect();
    List<Object> selection =
        roi == null || !roi.isArea()
            ? List.of()
            : List.of(
                System.identityHashCode(roi),
                roi.getBounds(),
                roi.getCornerDiameter(),
                roi instanceof PolygonRoi ? roi.getLength() : 0);
    return new View(
        edition,
        selection,
        OpenImages.planeOf(window),
        new Box(visible.x, visible.y, visible.width, visible.height),
        redrawn);
  }

  /** ImageJ announces an edit, another contrast and another slice alike. */
  private boolean isEdited() {
    ImageStack stack = window.getStack();
    Calibration calibration = window.getCalibration();
    List<Object> whole =
        List.of(
            System.identityHashCode(stack),
            Arrays.toString(window.getDimensions()),
            calibration
                + calibration.getValueUnit()
                + Arrays.toString(calibration.getCoefficients()),
            stack.isVirtual() ? 0 : sampleOf(stack));
    int plane =
        stack.isVirtual()
            ? 0
            : Arrays.deepHashCode(new Object[] {window.getProcessor().getPixels()});
    int number = window.getCurrentSlice();
    boolean edited = !whole.equals(stackSum) || planeSums.getOrDefault(number, plane) != plane;
    if (edited) {
      planeSums.clear();
    }
    stackSum = whole;
    planeSums.put(number, plane);
    return edited;
  }

  private static int sampleOf(ImageStack stack) {
    long area = (long) stack.getWidth() * stack.getHeight();
    // An odd step does not keep to a few columns of the usual widths.
    long step = (area * stack.size() / SAMPLED_VALUES) | 1;
    int sum = 0;
    for (long at = 0; at < area * stack.size(); at += step) {
      int index = (int) (at % area);
      sum =
          31 * sum
              + Double.hashCode(
                  stack.getVoxel(
                      index % stack.getWidth(), index / stack.getWidth(), (int) (at / area)));
    }
    return sum;
  }
}
