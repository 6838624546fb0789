package weft.manual;

import java.io.IOException;
import java.nio.file.Files;

/** Makes the manual's generated parts again: the option tables and every picture. */
public final class Figures {
  private Figures() {}

  /** With the argument "quick", leaves out the pictures that need the built jars and a display. */
  public static void main(String[] arguments) throws IOException {
    System.setProperty("java.awt.headless", "true");
    Files.writeString(OptionTables.PAGE, OptionTables.page());
    DenoiseFigures.make();
    DiffusionFigures.make();
    SurfaceFigures.make();
    RepairFigures.make();
    TimeFigures.make();
    if (arguments.length == 0) {
      TransformFigures.make();
    }
  }
}
