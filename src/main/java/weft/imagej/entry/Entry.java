package weft.imagej.entry;

import ij.IJ;
import ij.Macro;
import ij.plugin.PlugIn;
import ij.plugin.frame.Recorder;
import weft.imagej.Bridge;

/** What every entry of Weft's menu runs. */
public final class Entry implements PlugIn {
  private static final int LEAST_JAVA = 17;

  /** Runs the command with that menu label. */
  @Override
  public void run(String label) {
    if (javaSuffices()) {
      new Bridge().run(label);
      return;
    }
    Recorder.setCommand(null);
    IJ.error(
        label,
        "Weft needs Java "
            + LEAST_JAVA
            + " or later, and this is Java "
            + java()
            + ".\n"
            + "Download the current Fiji, which comes with Java 21, and install Weft there.");
    throw new RuntimeException(Macro.MACRO_CANCELED);
  }

  static boolean javaSuffices() {
    return java() >= LEAST_JAVA;
  }

  /** Java 8 calls itself 1.8. */
  private static int java() {
    return Integer.parseInt(
        System.getProperty("java.specification.version").replaceFirst("^1\\.", ""));
  }
}
