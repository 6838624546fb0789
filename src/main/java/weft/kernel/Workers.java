package weft.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.DoubleAdder;
import org.jspecify.annotations.Nullable;
import weft.support.Heap;

/**
 * Runs numbered tasks on a few threads, while the calling thread shows progress and watches for
 * cancellation. No thread outlives the call.
 */
public final class Workers {
  private static final long POLL_MILLISECONDS = 40;

  /** One piece of work. */
  public interface Task {
    void run(long index, Monitor monitor);
  }

  private final long count;
  private final Task task;
  private final Monitor outer;
  private final AtomicLong next = new AtomicLong();
  private final DoubleAdder done = new DoubleAdder();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

  private volatile boolean stopped;

  private Workers(long count, Task task, Monitor outer) {
    this.outer = outer;
    this.count = count;
    this.task = task;
  }

  /** Runs tasks 0 to count - 1, and throws the first failure. */
  public static void run(long count, int threads, Monitor monitor, Task task) {
    Workers workers = new Workers(count, task, monitor);
    List<Thread> started = new ArrayList<>();
    CountDownLatch running = new CountDownLatch((int) Math.min(count, threads));
    try {
      for (long i = running.getCount(); i > 0; i--) {
        Thread thread = new Thread(() -> workers.work(running), "weft-worker-" + i);
        thread.setDaemon(true);
        thread.start();
        started.add(thread);
      }
      workers.watch(running);
    } finally {
      workers.stopped = true;
      started.forEach(Workers::join);
    }
    workers.rethrow();
    monitor.checkCancelled();
    monitor.progress(1);
  }

  private void watch(CountDownLatch running) {
    try {
      do {
        outer.checkCancelled();
        outer.progress(done.sum() / (double) Math.max(1, count));
      } while (!running.await(POLL_MILLISECONDS, TimeUnit.MILLISECONDS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted.");
    }
  }

  private void work(CountDownLatch running) {
    try {
      for (long index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
        TaskMonitor monitor = new TaskMonitor();
        monitor.checkCancelled();
        task.run(index, monitor);
        monitor.progress(1);
      }
    } catch (RuntimeException | Error e) {
      failure.compareAndSet(null, e);
      stopped = true;
    } finally {
      running.countDown();
    }
  }

  private void rethrow() {
    Throwable thrown = failure.get();
    if (thrown instanceof OutOfMemoryError) {
      throw Heap.exhausted(thrown);
    }
    if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
    if (thrown instanceof Error error) {
      throw error;
    }
  }

  private static void join(Thread thread) {
    boolean interrupted = Thread.interrupted();
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private final class TaskMonitor extends Monitor.Forwarding {
    private double reported;

    TaskMonitor() {
      super(Workers.this.outer);
    }

    @Override
    public void checkCancelled() {
      if (stopped) {
        throw new CancellationException("Cancelled.");
      }
    }

    @Override
    public void progress(double fraction) {
      if (fraction > reported) {
        done.add(Math.min(1, fraction) - reported);
        reported = Math.min(1, fraction);
      }
      checkCancelled();
    }
  }
}
