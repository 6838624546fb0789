package weft.spark;

import java.io.Serializable;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.util.LongAccumulator;
import weft.kernel.Monitor;
import weft.support.OptionException;
import weft.support.WeftException;

/** Runs numbered tasks as a Spark job. Spark gives a lost worker's share to the others. */
final class SparkCluster implements AutoCloseable {
  /** Work that travels. It may be run twice, if a machine is lost, and must then do no harm. */
  interface Task<T extends Serializable> extends Serializable {
    /** Does one piece, and returns what it has to report. */
    List<T> run(long index);
  }

  private static final int MOST_PARTITIONS = 20_000;
  private static final long POLL_MILLISECONDS = 200;

  private final JavaSparkContext spark;

  /** Connects to a master. Further settings come from the system properties "spark.*". */
  SparkCluster(String master, boolean debug) {
    SparkConf settings =
        new SparkConf()
            .setMaster(master)
            .setIfMissing("spark.app.name", "Weft")
            .setIfMissing("spark.ui.enabled", "false")
            .setIfMissing("spark.ui.showConsoleProgress", "false");
    // A job on this machine alone opens no port to others.
    if (master.matches("local.*|spark://(127\\.0\\.0\\.1|localhost):\\d+")) {
      settings
          .setIfMissing("spark.driver.bindAddress", "127.0.0.1")
          .setIfMissing("spark.driver.host", "127.0.0.1");
    }
    if (!master.startsWith("local") && !settings.contains("spark.jars")) {
      settings.setJars(JavaSparkContext.jarOfClass(SparkCluster.class));
    }
    if (debug) {
      settings.setIfMissing("spark.log.level", "INFO");
    }
    try {
      spark = new JavaSparkContext(settings);
    } catch (Exception e) {
      // Scala throws checked exceptions without declaring them.
      if (String.valueOf(e.getMessage()).matches("(?i)(could not parse|invalid) master url.*")) {
        throw OptionException.refusing("master", master, "local[N], local[*] or spark://HOST:PORT");
      }
      throw new WeftException(
          "Spark did not start with the master "
              + master
              + ". Check that it is running; --debug shows Spark's log.",
          e);
    }
  }

  /** Runs the pieces 0 to count - 1, and returns their different reports or throws a failure. */
  <T extends Serializable> List<T> run(long count, Task<T> task, Monitor monitor) {
    if (count == 0) {
      return List.of();
    }
    long share = (count - 1) / MOST_PARTITIONS + 1;
    List<Long> starts =
        LongStream.iterate(0, start -> start < count, start -> start + share)
            .boxed()
            .collect(Collectors.toList());
    LongAccumulator done = spark.sc().longAccumulator();
    JavaFutureAction<List<T>> job =
        spark
            .parallelize(starts, starts.size())
            .flatMap(new Share<>(task, share, count, done))
            .collectAsync();
    try {
      while (true) {
        try {
          return job.get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS).stream().distinct().toList();
        } catch (TimeoutException e) {
          monitor.progress((double) done.sum() / (double) count);
        }
      }
    } catch (InterruptedException e) {
      job.cancel(true);
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted.");
    } catch (ExecutionException e) {
      throw explained(e);
    }
  }

  @Override
  public void close() {
    spark.close();
  }

  /** Our own error if a worker met one, and else the first line of Spark's. */
  private static WeftException explained(ExecutionException failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof WeftException own) {
        return own;
      }
    }
    String reason =
        String.valueOf(Objects.requireNonNullElse(failure.getCause(), failure).getMessage())
            .lines()
            .findFirst()
            .orElse("");
    return new WeftException(
        "Spark gave up: " + reason + " What is written is kept: run again with --resume.", failure);
  }

  /** The pieces of one partition. */
  private record Share<T extends Serializable>(
      Task<T> task, long size, long count, LongAccumulator done)
      implements FlatMapFunction<Long, T> {
    @Override
    public Iterator<T> call(Long start) {
      Set<T> reports = new LinkedHashSet<>();
      for (long index = start; index < Math.min(count, start + size); index++) {
        reports.addAll(task.run(index));
        done.add(1L);
      }
      return reports.iterator();
    }
  }
}
