package weft.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.gui.ImageRoi;
import ij.gui.OvalRoi;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.plugin.frame.Recorder;
import ij.text.TextWindow;
import java.awt.MenuItem;
import java.awt.Window;
import java.awt.event.KeyEvent;
import java.io.IOException;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import javax.swing.JEditorPane;

/** What a user does with the installed plugin. It prints the name of each part that went well. */
final class Session {
  private static final String SHRINKAGE = "Weft Shrinkage";

  /** Of a screen of 768 pixels, less a task bar and a title. */
  private static final int LAPTOP_HEIGHT = 700;

  /** What a filter cannot start without. */
  private static final Map<String, Map<String, String>> NEEDED =
      Map.of("Weft TV Deblur", Map.of("blur", "1"));

  private Session() {}

  /** An argument says how often to do it all. */
  public static void main(String[] arguments) {
    Launch.exitAfter(
        () -> {
          Launch.userInterface();
          new Recorder();
          int rounds = arguments.length == 0 ? 1 : Integer.parseInt(arguments[0]);
          for (int round = 1; round <= rounds; round++) {
            round();
            System.out.println("round " + round);
          }
          return null;
        });
  }

  private static void round() throws IOException, ReflectiveOperationException {
    List<String> menu = Desk.menu().stream().map(MenuItem::getLabel).toList();
    System.out.println("menu: " + String.join(", ", menu));
    ImagePlus sample = sample("brick");
    previewAndReplay(sample);
    wrongValues(sample);
    help(sample);
    previewOfAComposite();
    List<String> filters =
        Stream.concat(
                menu.subList(0, menu.indexOf("Weft Compare Methods")).stream(),
                Stream.of("Weft Flatten Surface", "Weft Separate Grooves"))
            .filter(label -> !label.equals("-"))
            .toList();
    filters.forEach(label -> cancel(label, sample));
    filters.forEach(Session::escape);
    startAfresh();
    filters.forEach(Session::replay);
    tools(sample("brick"));
    startAfresh();
    BesideTheDialog.run();
    startAfresh();
  }

  /** Closes what is open, and has the dialogs forget their values. */
  private static void startAfresh() throws ReflectiveOperationException {
    List<String> titles = List.of(WindowManager.getNonImageTitles());
    Desk.check(!titles.contains("Exception"), "no exception was shown");
    while (WindowManager.getCurrentImage() != null) {
      close(WindowManager.getCurrentImage());
    }
    titles.stream()
        .filter(title -> title.startsWith("Weft "))
        .forEach(
            title ->
                Desk.onEventThread(
                    () -> ((TextWindow) WindowManager.getFrame(title)).close(false)));
    Field last = IJ.getClassLoader().loadClass("weft.imagej.Answers").getDeclaredField("LAST");
    last.setAccessible(true);
    ((Map<?, ?>) last.get(null)).clear();
  }

  static ImagePlus sample(String name) {
    GenericDialog dialog = Desk.open("Weft Open Sample");
    Desk.set(dialog, "sample", name);
    return accept(dialog);
  }

  static void close(ImagePlus... images) {
    for (ImagePlus image : images) {
      image.changes = false;
      Desk.onEventThread(image::close);
    }
  }

  static void select(ImagePlus image) {
    IJ.selectWindow(image.getID());
    Desk.onEventThread(() -> WindowManager.setCurrentWindow(image.getWindow()));
  }

  /** The colours of the preview, once they differ from some others. */
  static int[] preview(ImagePlus image, int[] before) {
    return Desk.await(
        "a new preview",
        () -> {
          Overlay overlay = image.getOverlay();
          int[] colours =
              overlay != null && overlay.get(0) instanceof ImageRoi picture
                  ? (int[]) picture.getProcessor().getPixels()
                  : before;
          return Arrays.equals(colours, before) ? null : colours;
        });
  }

  static ImagePlus accept(GenericDialog dialog) {
    int before = WindowManager.getImageCount();
    Desk.press(dialog, "OK");
    Desk.finish(dialog.getTitle());
    Desk.check(WindowManager.getImageCount() > before, dialog.getTitle() + " opens an image");
    return WindowManager.getImage(Arrays.stream(WindowManager.getIDList()).min().orElseThrow());
  }

  private static void checkReplay(ImagePlus input, ImagePlus result) {
    List<String> lines = Desk.recorded();
    String line = lines.get(lines.size() - 1);
    String id =
        IJ.runMacro(
            "selectImage(" + input.getID() + ");" + line + "return toString(getImageID());");
    ImagePlus again = WindowManager.getImage(Integer.parseInt(id));
    Desk.check(
        again != result
            && Objects.deepEquals(
                again.getProcessor().getPixels(), result.getProcessor().getPixels()),
        line + " gives the same pixels");
    close(again);
    close(result);
  }

  private static void previewAndReplay(ImagePlus sample) {
    select(sample);
    GenericDialog dialog = Desk.open(SHRINKAGE);
    int[] first = preview(sample, new int[0]);
    Desk.check(
        Desk.text(dialog, "status").matches("(?s)Estimated noise: (19|20).*"),
        "the noise is shown");
    Desk.check(!Desk.named(dialog, "threshold").isShowing(), "a rare option is hidden");
    Desk.set(dialog, "More options", "true");
    Desk.check(Desk.named(dialog, "threshold").isShowing(), "More options shows it");
    Desk.set(dialog, "threshold", "2.5");
    int[] second = preview(sample, first);
    Desk.set(dialog, "Preview what is removed", "true");
    preview(sample, second);
    ImagePlus result = accept(dialog);
    for (int at = 0; at < second.length; at++) {
      Desk.check(
          Math.abs((second[at] & 255) - result.getProcessor().getf(at)) <= 1,
          "the preview showed the result");
    }
    Desk.check(sample.getOverlay() == null, "the preview is gone");
    Desk.check(
        Desk.recorded().get(Desk.recorded().size() - 1).contains("threshold=2.5"),
        "the call is recorded: " + Desk.recorded());
    checkReplay(sample, result);
    System.out.println("preview and replay");
  }

  private static void previewOfAComposite() {
    ImagePlus stack = IJ.createImage("stack", "16-bit composite-mode", 96, 64, 2, 3, 2);
    for (int index = 1; index <= stack.getStackSize(); index++) {
      stack.getStack().getProcessor(index).add(1000 + 100 * index);
      stack.getStack().getProcessor(index).noise(30);
    }
    stack.show();
    for (int channel = 1; channel <= 2; channel++) {
      stack.setPosition(channel, 2, 2);
      stack.setDisplayRange(1000, 2500);
    }
    stack.updateAndDraw();
    stack.setRoi(10, 20, 40, 30);
    select(stack);
    GenericDialog dialog = Desk.open(SHRINKAGE);
    int[] colours = preview(stack, new int[0]);
    Desk.check(
        stack.getOverlay().get(0).getBounds().equals(stack.getRoi().getBounds()),
        "the preview covers the selection");
    // Slice 2 of frame 2 holds planes 9 and 10, in red and green.
    int colour = colours[colours.length / 2];
    Desk.check(
        Math.abs(((colour >> 16) & 255) - 256 * 900 / 1500) < 4
            && Math.abs(((colour >> 8) & 255) - 256 * 1000 / 1500) < 4,
        "it shows the current plane");
    Desk.press(dialog, "Cancel");
    Desk.finish(SHRINKAGE);
    close(stack);
    System.out.println("composite preview");
  }

  private static void wrongValues(ImagePlus sample) {
    select(sample);
    GenericDialog dialog = Desk.open(SHRINKAGE);
    Desk.set(dialog, "sigma", "12");
    Desk.set(dialog, "strength", "1,5");
    Desk.until(
        "the value is flagged", () -> Desk.text(dialog, "message").startsWith("Strength: '1,5'"));
    Desk.check(
        !Desk.button(dialog, "OK").isEnabled() && Desk.text(dialog, "sigma").equals("12"),
        "OK waits, and nothing is lost");
    Desk.set(dialog, "strength", "1.5");
    Desk.press(dialog, "Cancel");
    Desk.finish(SHRINKAGE);

    GenericDialog angles = Desk.open("Weft Decompose");
    Desk.set(angles, "from", "1");
    Desk.set(angles, "to", "2");
    Desk.press(angles, "OK");
    Desk.until(
        "the dialog comes back with the reason",
        () -> Desk.text(Desk.dialog("Weft Decompose"), "message").contains("select no band"));
    GenericDialog again = Desk.dialog("Weft Decompose");
    Desk.check(Desk.text(again, "to").equals("2"), "it is as it was");
    Desk.press(again, "Cancel");
    Desk.finish("Weft Decompose");
    GenericDialog save = Desk.open("Weft Save");
    Desk.check(
        Desk.text(save, "message").contains("missing") && Desk.named(save, "hint").isShowing(),
        "an error leaves the hint on show");
    Desk.press(save, "Cancel");
    Desk.finish("Weft Save");
    System.out.println("wrong values");
  }

  private static void help(ImagePlus sample) {
    select(sample);
    GenericDialog dialog = Desk.open(SHRINKAGE);
    Desk.press(dialog, "Help");
    Window window =
        Desk.await(
            "help",
            () ->
                Arrays.stream(dialog.getOwnedWindows())
                    .filter(Window::isShowing)
                    .findFirst()
                    .orElse(null));
    JEditorPane page =
        (JEditorPane)
            Desk.within(window).filter(JEditorPane.class::isInstance).findFirst().orElseThrow();
    Desk.until(
        "the options and the manual's page",
        () -> page.getText().contains("In a macro") && page.getText().contains("Nguyen"));
    Desk.check(page.getPage().getProtocol().equals("jar"), "help comes from the jar");
    Desk.press(dialog, "Cancel");
    Desk.finish(SHRINKAGE);
    System.out.println("help");
  }

  private static GenericDialog openFilter(String label, ImagePlus image) {
    select(image);
    GenericDialog dialog = Desk.open(label);
    NEEDED.getOrDefault(label, Map.of()).forEach((name, value) -> Desk.set(dialog, name, value));
    return dialog;
  }

  private static void cancel(String label, ImagePlus sample) {
    Roi selection = new OvalRoi(100, 100, 40, 30);
    Overlay overlay = new Overlay(new Roi(5, 5, 10, 10));
    sample.setRoi(selection);
    sample.setOverlay(overlay);
    Object pixels = sample.getProcessor().getPixelsCopy();
    List<String> recorded = Desk.recorded();
    int images = WindowManager.getImageCount();
    GenericDialog dialog = openFilter(label, sample);
    preview(sample, new int[0]);
    Desk.set(dialog, "More options", "true");
    Desk.check(dialog.getHeight() <= LAPTOP_HEIGHT, label + " fits a laptop: " + dialog.getSize());
    Desk.press(dialog, "Cancel");
    Desk.finish(label);
    Desk.check(
        Objects.deepEquals(pixels, sample.getProcessor().getPixels()) && !sample.changes,
        label + " leaves the pixels");
    Desk.check(
        sample.getOverlay() == overlay && overlay.size() == 1 && sample.getRoi() == selection,
        label + " leaves overlay and selection");
    Desk.check(
        Desk.recorded().equals(recorded) && WindowManager.getImageCount() == images,
        label + " records and opens nothing");
    Desk.until("no thread is left", () -> !Desk.isRunning("weft-"));
    sample.deleteRoi();
    sample.setOverlay(null);
    System.out.println("cancel " + label);
  }

  private static ImagePlus noisy(int side, int slices) {
    ImagePlus image = IJ.createImage("noisy " + side, "8-bit noise", side, side, slices);
    image.show();
    image.setRoi(4, 4, side / 2, side / 2);
    return image;
  }

  private static void escape(String label) {
    ImagePlus large = noisy(512, 1);
    for (int slice = 0; slice < 100; slice++) {
      large.getStack().addSlice("", large.getProcessor());
    }
    large.setStack(large.getStack());
    large.setRoi(4, 4, 256, 256);
    List<String> recorded = Desk.recorded();
    int images = WindowManager.getImageCount();
    GenericDialog dialog = openFilter(label, large);
    if (Desk.has(dialog, "sigma")) {
      Desk.set(dialog, "sigma", "40");
    }
    Desk.press(dialog, "OK");
    Desk.until(
        label + " is at work",
        () -> Desk.isRunning("weft-worker") && !Desk.isRunning("weft-preview"));
    Desk.onEventThread(
        () ->
            IJ.getInstance()
                .keyPressed(
                    new KeyEvent(
                        IJ.getInstance(),
                        KeyEvent.KEY_PRESSED,
                        0,
                        0,
                        KeyEvent.VK_ESCAPE,
                        '\u001b')));
    Desk.finish(label);
    Desk.check(!Desk.isRunning("weft-"), "Esc leaves no thread of " + label);
    Desk.check(
        Desk.recorded().equals(recorded) && WindowManager.getImageCount() == images,
        label + " gives no result after Esc");
    close(large);
    System.out.println("escape " + label);
  }

  private static void replay(String label) {
    ImagePlus small = noisy(40, 1);
    checkReplay(small, accept(openFilter(label, small)));
    close(small);
    System.out.println("replay " + label);
  }

  private static void tools(ImagePlus sample) {
    sample.setRoi(0, 0, 48, 48);
    for (String label :
        List.of(
            "Weft Estimate Noise",
            "Weft Self-Similarity",
            "Weft Decompose",
            "Weft Compare Methods")) {
      select(sample);
      System.out.println(label + " gives " + accept(Desk.open(label)).getTitle());
    }
  }
}
