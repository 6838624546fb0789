package weft.imagej;

import ij.IJ;
import ij.gui.GenericDialog;
import ij.plugin.frame.Recorder;
import java.awt.Robot;
import java.awt.event.KeyEvent;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;

/**
 * Uses Weft Batch from the menu of the installed plugin. The one argument is an empty folder, which
 * also gets a picture of the dialog.
 */
public final class BatchSession {
  private static final String LABEL = "Weft Batch";

  private BatchSession() {}

  public static void main(String[] arguments) {
    Launch.exitAfter(
        () -> {
          Path folder = Path.of(arguments[0]);
          Path raw = Files.createDirectory(folder.resolve("raw files"));
          Path clean = folder.resolve("clean");
          save(raw.resolve("a.tif"), 32, 1);
          Launch.userInterface();
          new Recorder();

          GenericDialog dialog = Desk.open(LABEL);
          Desk.set(dialog, "input", raw.toString());
          Desk.set(dialog, "output", clean.toString());
          Desk.set(dialog, "commands", "Shrinkage");
          Desk.set(dialog, "report", "report.html");
          Desk.set(dialog, "resume", "true");
          Desk.until("it is ready", () -> Desk.button(dialog, "OK").isEnabled());
          Desk.check(Desk.text(dialog, "command").equals("shrink"), "the list types the word");
          Robot robot = new Robot();
          robot.waitForIdle();
          ImageIO.write(
              robot.createScreenCapture(dialog.getBounds()),
              "png",
              folder.resolve("dialog.png").toFile());
          Desk.press(dialog, "OK");
          Desk.finish(LABEL);
          IJ.runMacro(Desk.recorded().get(0));

          save(raw.resolve("large.tif"), 512, 100);
          Desk.press(Desk.open(LABEL), "OK");
          Desk.until(
              "it is at work", () -> Files.exists(clean.resolve(".large.tif.lock.weft-part")));
          IJ.setKeyDown(KeyEvent.VK_ESCAPE);
          Desk.finish(LABEL);
          Desk.check(!Desk.isRunning("weft-"), "Esc leaves no thread");
          System.out.println(Desk.recorded() + "\n" + IJ.getLog());
          return null;
        });
  }

  private static void save(Path file, int side, int slices) {
    IJ.saveAsTiff(IJ.createImage("", "8-bit noise", side, side, slices), file.toString());
  }
}
