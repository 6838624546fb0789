package weft.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.JavaFutureActionWrapper;
import org.apache.spark.SimpleFutureAction;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import scala.Function1;
import scala.collection.Iterator;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.BoxedUnit;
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

  /**
   * Runs the pieces 0 to count - 1, or throws a failure.
   *
   * @param reports gets each piece's reports once, on this thread, as soon as they are there
   */
  <T extends Serializable> void run(
      long count, Task<T> task, Consumer<T> reports, Monitor monitor) {
    if (count == 0) {
      return;
    }
    long share = (count - 1) / MOST_PARTITIONS + 1;
    List<Long> starts =
        LongStream.iterate(0, start -> start < count, start -> start + share)
            .boxed()
            .collect(Collectors.toList());
    Queue<List<T>> arrived = new ConcurrentLinkedQueue<>();
    List<Object> partitions = new ArrayList<>(IntStream.range(0, starts.size()).boxed().toList());
    SimpleFutureAction<Boolean> action =
        spark
            .sc()
            .<Long, List<T>, Boolean>submitJob(
                spark.parallelize(starts, starts.size()).rdd(),
                new Share<>(task, share, count),
                CollectionConverters.asScala(partitions).toList(),
                (partition, results) -> {
                  arrived.add(results);
                  return BoxedUnit.UNIT;
                },
                () -> true);
    Future<Boolean> job = new JavaFutureActionWrapper<Boolean, Boolean>(action, ended -> ended);
    try {
      int done = 0;
      for (boolean ended = false; !ended; ) {
        try {
          ended = job.get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
          monitor.progress((double) done / starts.size());
        } finally {
          for (List<T> results = arrived.poll(); results != null; results = arrived.poll()) {
            results.forEach(reports);
            done++;
          }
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
  private record Share<T extends Serializable>(Task<T> task, long size, long count)
      implements Function1<Iterator<Long>, List<T>>, Serializable {
    @Override
    public List<T> apply(Iterator<Long> partition) {
      long start = partition.next();
      List<T> reports = new ArrayList<>();
      for (long index = start; index < Math.min(count, start + size); index++) {
        reports.addAll(task.run(index));
      }
      return reports;
    }
  }
}
