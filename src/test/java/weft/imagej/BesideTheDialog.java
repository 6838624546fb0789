package weft.imagej;

import ij.CommandListener;
import ij.Executer;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.VirtualStack;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.gui.ImageRoi;
import ij.gui.OvalRoi;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import ij.plugin.frame.Recorder;
import ij.process.ByteProcessor;
import ij.process.ImageProcessor;
import java.awt.Rectangle;
import java.awt.event.KeyEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The part of a {@link Session} in which the user goes on working while a dialog is open. */
final class BesideTheDialog {
  private static final String FILTER = "Weft Shrinkage";
  private static final String NOISE = "Weft Estimate Noise";

  private BesideTheDialog() {}

  static void run() throws IOException {
    follows();
    overlayStaysTheUsers();
    errorsAndClosing();
    locksAndResumes();
    time();
    tables();
    scriptsAskNothing();
    System.out.println("beside the dialog");
  }

  /** Plane n is grey 20 n. */
  private static ImagePlus steps(String title, int channels, int slices, int frames) {
    ImagePlus image =
        IJ.createImage(title, "8-bit grayscale-mode", 128, 96, channels, slices, frames);
    Random random = new Random(1);
    for (int number = 1; number <= image.getStackSize(); number++) {
      ImageProcessor plane = image.getStack().getProcessor(number);
      for (int at = 0; at < plane.getPixelCount(); at++) {
        plane.set(at, (int) Math.rint(20 * number + 4 * random.nextGaussian()));
      }
    }
    image.show();
    for (int channel = channels; channel >= 1; channel--) {
      image.setC(channel);
      image.setDisplayRange(0, 255);
    }
    image.updateAndDraw();
    Session.select(image);
    return image;
  }

  private static void awaitPreview(ImagePlus image, int grey, Supplier<Rectangle> bounds) {
    Desk.until(
        "a preview of grey " + grey + " in " + bounds.get(),
        () -> {
          Overlay overlay = image.getOverlay();
          return overlay != null
              && overlay.get(0) instanceof ImageRoi picture
              && picture.getBounds().equals(bounds.get())
              && Math.abs(picture.getProcessor().getStats().mean - grey) < 3;
        });
  }

  private static void awaitPreview(ImagePlus image, int grey) {
    awaitPreview(image, grey, () -> image.getCanvas().getSrcRect());
  }

  private static void cancel(GenericDialog dialog) {
    Desk.press(dialog, "Cancel");
    Desk.finish(dialog.getTitle());
  }

  private static void follows() {
    ImagePlus image = steps("follow", 2, 2, 2);
    GenericDialog dialog = Desk.open(FILTER);
    Desk.check(!dialog.isModal() && !image.isLocked(), "the image is free");
    awaitPreview(image, 20);
    Desk.onEventThread(() -> image.setPosition(2, 1, 1));
    awaitPreview(image, 40);
    Desk.onEventThread(() -> image.setPosition(2, 2, 2));
    awaitPreview(image, 160);
    Desk.onEventThread(() -> image.getCanvas().setSourceRect(new Rectangle(0, 0, 64, 48)));
    awaitPreview(image, 160, () -> new Rectangle(0, 0, 64, 48));
    Desk.onEventThread(() -> image.getCanvas().setSourceRect(new Rectangle(40, 30, 64, 48)));
    awaitPreview(image, 160, () -> new Rectangle(40, 30, 64, 48));
    Rectangle selection = new Rectangle(50, 40, 30, 20);
    Desk.onEventThread(() -> image.setRoi(selection));
    awaitPreview(image, 160, () -> selection);
    IJ.run(image, "Add...", "value=30 slice");
    awaitPreview(image, 190, () -> selection);

    ImagePlus other = steps("other", 1, 1, 1);
    ImagePlus result = Session.accept(dialog);
    Desk.check(result.getTitle().equals("follow-shrink"), "the dialog's own image is filtered");
    Desk.check(
        result.getCurrentSlice() == 8
            && result.getRoi().getBounds().equals(selection)
            && result.getOverlay() == null,
        "the result keeps position and selection");
    Desk.check(
        Recorder.getInstance()
            .getText()
            .matches("(?s).*selectImage\\(\"follow\"\\);\\srun\\(\"Weft Shrinkage\", .*"),
        "the recorder names that image: " + Recorder.getInstance().getText());
    Session.close(image, other, result);
  }

  private static void overlayStaysTheUsers() {
    ImagePlus image = steps("outlined", 1, 1, 1);
    Overlay own = new Overlay(new Roi(5, 5, 10, 10));
    image.setOverlay(own);
    GenericDialog dialog = Desk.open(FILTER);
    awaitPreview(image, 20);
    Desk.onEventThread(() -> image.getOverlay().add(new OvalRoi(30, 30, 9, 9)));
    IJ.run("Duplicate...", "title=copy");
    ImagePlus copy = WindowManager.getImage("copy");
    Desk.check(copy.getOverlay().size() == 2, "a copy gets the outlines, and no preview");
    awaitPreview(image, 20);
    cancel(dialog);
    Desk.check(image.getOverlay() == own && own.size() == 2, "the new outline stays");
    Session.close(image, copy);
  }

  private static void errorsAndClosing() {
    AtomicBoolean broken = new AtomicBoolean(true);
    VirtualStack stack =
        new VirtualStack(64, 64, 2) {
          @Override
          public ImageProcessor getProcessor(int number) {
            if (broken.get() && Thread.currentThread().getName().startsWith("weft-")) {
              throw new IllegalStateException("the disk is gone");
            }
            ImageProcessor plane = new ByteProcessor(64, 64);
            plane.add(50);
            return plane;
          }
        };
    ImagePlus image = new ImagePlus("virtual", stack);
    image.show();
    Session.select(image);
    GenericDialog dialog = Desk.open(FILTER);
    Desk.until(
        "the error is shown",
        () ->
            Desk.text(dialog, "message").contains("the disk is gone")
                && !Desk.text(dialog, "status").contains("..."));
    broken.set(false);
    Desk.onEventThread(() -> image.setSlice(2));
    awaitPreview(image, 50);
    Desk.check(!Desk.text(dialog, "message").contains("disk"), "the error goes with its cause");
    Desk.set(dialog, "strength", "1.1");
    Session.close(image);
    Desk.finish(FILTER);
    Desk.check(!dialog.isShowing(), "the dialog closes with its image");
    Desk.until("no thread is left", () -> !Desk.isRunning("weft-"));
  }

  /** The run is held at one plane, by a stack that does not hand it out. */
  private static void locksAndResumes() throws IOException {
    Path folder = Files.createTempDirectory(Path.of(System.getProperty("user.home")), "out");
    CompletableFuture<Boolean> release = new CompletableFuture<>();
    AtomicBoolean held = new AtomicBoolean();
    ImagePlus image = steps("held", 1, 6, 1);
    ImageStack gate =
        new ImageStack(128, 96) {
          @Override
          public Object getPixels(int number) {
            if (number == 5
                && Thread.currentThread().getName().startsWith("weft-worker")
                && image.isLocked()) {
              held.set(true);
              release.join();
            }
            return super.getPixels(number);
          }
        };
    IntStream.rangeClosed(1, 6)
        .forEach(number -> gate.addSlice(image.getStack().getProcessor(number)));
    image.setStack(gate);
    GenericDialog dialog = Desk.open(FILTER);
    Desk.set(dialog, "output", folder.resolve("a.zarr").toString());
    Desk.press(dialog, "OK");
    Desk.until("the run has its image locked", held::get);
    Desk.check(!image.lockSilently(), "nobody else can lock it");
    IJ.setKeyDown(KeyEvent.VK_ESCAPE);
    release.complete(true);
    Desk.finish(FILTER);
    Desk.check(!image.isLocked(), "the lock ends with the run");

    Desk.press(Desk.open(FILTER), "OK");
    Desk.press(Desk.dialog(FILTER + ": Resume"), "Resume");
    Desk.finish(FILTER);
    ImagePlus result = WindowManager.getCurrentImage();
    Desk.check(
        result != image && Math.abs(result.getStack().getProcessor(6).getStats().mean - 120) < 1,
        "the run is resumed");
    Session.close(image, result);
  }

  /** Only other frames can tell a texture as fine as noise from noise. */
  private static void time() {
    ImagePlus movie = IJ.createImage("movie", "8-bit black", 48, 48, 1, 1, 8);
    Random random = new Random(1);
    int[] texture = random.ints(48 * 48, 80, 140).toArray();
    for (int frame = 1; frame <= 8; frame++) {
      for (int at = 0; at < texture.length; at++) {
        movie
            .getStack()
            .getProcessor(frame)
            .set(at, (int) Math.rint(texture[at] + 10 * random.nextGaussian()));
      }
    }
    movie.show();
    movie.setSlice(4);
    Session.select(movie);
    GenericDialog dialog = Desk.open("Weft Denoise");
    Desk.set(dialog, "sigma", "10");
    Desk.set(dialog, "time", "true");
    Desk.until("time is advised", () -> Desk.text(dialog, "status").contains("Time would help."));
    Desk.until(
        "the preview has used the other frames",
        () -> {
          int[] shown = Session.preview(movie, new int[0]);
          return IntStream.range(0, shown.length)
                  .mapToDouble(at -> Math.pow((shown[at] & 255) - texture[at], 2))
                  .average()
                  .orElseThrow()
              < 6 * 6;
        });
    cancel(dialog);
    Session.close(movie);
  }

  private static void tables() {
    ImagePlus image = steps("measured", 1, 1, 1);
    ResultsTable results = ResultsTable.getResultsTable();
    results.reset();
    IJ.run(image, "Measure", "");
    GenericDialog dialog = Desk.open(NOISE);
    Desk.set(dialog, "plot", "false");
    Desk.press(dialog, "OK");
    Desk.finish(NOISE);
    List<String> lines = Desk.recorded();
    String line = lines.get(lines.size() - 1);
    Desk.check(line.contains("table=[Weft Noise]"), "the table is recorded: " + line);
    String rows = IJ.runMacro(line + "return '' + nResults + ' ' + Table.size('Weft Noise');");
    Desk.check(rows.equals("1 2"), "the rows go to their own window: " + rows);
    Session.close(image);
  }

  /** Any call that ends, on any thread, clears ImageJ's flag for a running macro. */
  private static void scriptsAskNothing() {
    ImagePlus image = IJ.createImage("scripted", "8-bit noise", 32, 32, 1);
    CommandListener other =
        command -> {
          if (command.equals(FILTER)) {
            IJ.run("Select None");
          }
          return command;
        };
    ImagePlus front = steps("front", 1, 1, 1);
    Executer.addCommandListener(other);
    Thread script = new Thread(() -> IJ.run(image, FILTER, ""));
    script.start();
    Desk.until("the script ends without a dialog", () -> !script.isAlive());
    Executer.removeCommandListener(other);
    Session.close(front, WindowManager.getImage("scripted-shrink"));
  }
}
