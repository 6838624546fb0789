package weft.imagej;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.Callable;

/**
 * Starts and ends a host's process. It loads no class of ImageJ, which ImageJ2 must patch first.
 */
final class Launch {
  private Launch() {}

  /**
   * Shows ImageJ2 if that is on the class path, and else ImageJ, embedded so that it opens no port.
   */
  static void userInterface() throws ReflectiveOperationException {
    try {
      Class<?> uiService = Class.forName("org.scijava.ui.UIService");
      Object context = Class.forName("org.scijava.Context").getConstructor().newInstance();
      uiService
          .getMethod("showUI")
          .invoke(
              context.getClass().getMethod("getService", Class.class).invoke(context, uiService));
    } catch (ClassNotFoundException plain) {
      Class.forName("ij.ImageJ").getConstructor(int.class).newInstance(ij.ImageJ.EMBEDDED);
    }
  }

  /** Runs a session, and ends the process with its outcome. */
  static void exitAfter(Callable<?> session) {
    try {
      session.call();
      System.out.flush();
      Runtime.getRuntime().halt(0);
    } catch (Throwable e) {
      e.printStackTrace(
          new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8));
      Runtime.getRuntime().halt(1);
    }
  }
}
