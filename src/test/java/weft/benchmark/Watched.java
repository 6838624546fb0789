package weft.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import weft.cli.Main;
import weft.testing.Run;

/**
 * The cost of a command line in a process of its own.
 *
 * @param megabytes the peak of the live heap, measured every two seconds after a full collection
 */
record Watched(double seconds, double processorSeconds, double megabytes) {
  private static final long PERIOD = 2000;

  /** Runs it in a heap of a size such as "256m". */
  static Watched run(String heap, List<String> arguments) {
    List<String> command = new ArrayList<>(List.of("-Xmx" + heap, Watched.class.getName()));
    command.addAll(arguments);
    Run run = Run.java(command.toArray(String[]::new));
    assertThat(run.status()).as(run.err()).isZero();
    double[] numbers =
        Arrays.stream(run.out().strip().split(" ")).mapToDouble(Double::parseDouble).toArray();
    return new Watched(numbers[0], numbers[1], numbers[2]);
  }

  /** This process's so far. */
  static double processorSecondsSoFar() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
  }

  public static void main(String[] arguments) {
    AtomicLong peak = new AtomicLong();
    Executors.newSingleThreadScheduledExecutor()
        .scheduleWithFixedDelay(
            () -> {
              System.gc();
              peak.accumulateAndGet(
                  ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed(), Math::max);
            },
            PERIOD,
            PERIOD,
            TimeUnit.MILLISECONDS);
    int status = Main.run(List.of(arguments), System.err, System.err);
    System.out.println(
        ManagementFactory.getRuntimeMXBean().getUptime() / 1e3
            + " "
            + processorSecondsSoFar()
            + " "
            + peak.get() / 0x1p20);
    System.exit(status);
  }
}
