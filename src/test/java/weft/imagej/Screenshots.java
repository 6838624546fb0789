package weft.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.GenericDialog;
import java.awt.AWTException;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.Window;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import javax.imageio.ImageIO;

/** Photographs dialogs of the installed plugin, into the folder that the one argument names. */
public final class Screenshots {
  private Screenshots() {}

  public static void main(String[] arguments) {
    Launch.exitAfter(
        () -> {
          // A window manager draws the title bars. It ends with the display.
          new ProcessBuilder("openbox").start();
          IJ.wait(1000);
          Launch.userInterface();
          IJ.getInstance().setLocation(0, 660);
          ImagePlus sample = Session.sample("movie");
          sample.getWindow().setLocation(0, 0);
          sample.setRoi(128, 0, 128, 256);
          GenericDialog dialog = Desk.open("Weft Denoise");
          int[] still = Session.preview(sample, new int[0]);
          Desk.set(dialog, "time", "true");
          Session.preview(sample, still);
          save(Path.of(arguments[0], "dialog.png"), dialog, sample.getWindow());
          Desk.press(dialog, "Cancel");
          Desk.finish("Weft Denoise");

          dialog = Desk.open("Weft Reaction-Diffusion");
          Desk.set(dialog, "More options", "true");
          Desk.set(dialog, "step", "0.3");
          Desk.until(
              "the step is flagged",
              () -> Desk.text(Desk.dialog("Weft Reaction-Diffusion"), "message").contains("limit"));
          save(Path.of(arguments[0], "dialog-more.png"), dialog);
          return null;
        });
  }

  private static void save(Path file, Window... windows) throws AWTException, IOException {
    Robot robot = new Robot();
    robot.mouseMove(1300, 760);
    // A window is first drawn before it has its frame, and leaves its text there.
    Arrays.stream(windows)
        .forEach(
            window -> window.getGraphics().clearRect(0, 0, window.getWidth(), window.getHeight()));
    Arrays.stream(windows).forEach(Window::repaint);
    robot.waitForIdle();
    robot.delay(600);
    Rectangle bounds =
        Arrays.stream(windows).map(Window::getBounds).reduce(Rectangle::union).orElseThrow();
    ImageIO.write(robot.createScreenCapture(bounds), "png", file.toFile());
  }
}
