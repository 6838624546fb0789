package weft.cli;

import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import weft.kernel.Monitor;

/**
 * Warnings on standard error, and a progress bar if that is a terminal and the run takes a while.
 */
final class TerminalProgress implements Monitor, AutoCloseable {
  private static final long DELAY_NANOSECONDS = 1_500_000_000L;
  private static final int STEPS = 100;

  private final String task;
  private final Console console;
  private final long start = System.nanoTime();
  private final Set<String> advised = ConcurrentHashMap.newKeySet();
  private @Nullable ProgressBar bar;

  TerminalProgress(String task, Console console) {
    this.task = task;
    this.console = console;
  }

  @Override
  public void checkCancelled() {
    Monitor.NONE.checkCancelled();
  }

  @Override
  public void warn(String message) {
    console.say(message);
  }

  @Override
  public void advise(String message) {
    if (advised.add(message)) {
      console.say(message);
    }
  }

  @Override
  public void progress(double fraction) {
    if (bar == null
        && fraction < 1
        && System.nanoTime() - start > DELAY_NANOSECONDS
        && isTerminal()) {
      bar =
          new ProgressBarBuilder()
              .setTaskName(task)
              .setInitialMax(STEPS)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(200)
              .setConsumer(new ConsoleProgressBarConsumer(console.err(), 78))
              .clearDisplayOnFinish()
              .build();
    }
    if (bar != null) {
      bar.stepTo(Math.round(fraction * STEPS));
    }
  }

  /**
   * Java can tell only whether input and output are terminals; the launcher looks at standard
   * error.
   */
  private static boolean isTerminal() {
    String told = System.getProperty("weft.terminal");
    return told == null ? Objects.nonNull(System.console()) : Boolean.parseBoolean(told);
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
    }
  }
}
