package weft.imagej;

import ij.IJ;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import weft.kernel.Monitor;

/** ImageJ's progress bar, Log and Esc key. */
final class StatusBar implements Monitor {
  /** A macro may run a command on a thousand files. */
  private static final Set<String> ADVISED = ConcurrentHashMap.newKeySet();

  @Override
  public void checkCancelled() {
    if (IJ.escapePressed()) {
      throw new CancellationException("Cancelled.");
    }
  }

  @Override
  public void progress(double fraction) {
    IJ.showProgress(fraction);
    checkCancelled();
  }

  @Override
  public void warn(String message) {
    IJ.log("Weft: " + Wording.of(message));
  }

  @Override
  public void advise(String message) {
    if (ADVISED.add(message)) {
      warn(message);
    }
  }
}
