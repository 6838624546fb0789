package weft.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import weft.image.Image;
import weft.kernel.Monitor;
import weft.method.Method;
import weft.support.Internal;

/**
 * Methods that run one after another, each on the result of the one before. An immutable value.
 *
 * <pre>{@code
 * Chain chain = Chain.of(Denoise.defaults()).then(TotalVariation.defaults(), Options.defaults().withSigma(1));
 * Image clean = Weft.apply(chain, img);
 * }</pre>
 */
public final class Chain {
  private record Use(Method method, Options options) {}

  private final List<Use> uses;

  private Chain(List<Use> uses) {
    this.uses = uses;
  }

  /** A chain that starts with this method, and the default options. */
  public static Chain of(Method method) {
    return of(method, Options.defaults());
  }

  /** A chain that starts with this method. */
  public static Chain of(Method method, Options options) {
    return new Chain(List.of()).then(method, options);
  }

  /** This chain and one more method, with the default options. */
  public Chain then(Method method) {
    return then(method, Options.defaults());
  }

  /** This chain and one more method. */
  public Chain then(Method method, Options options) {
    return new Chain(Stream.concat(uses.stream(), Stream.of(new Use(method, options))).toList());
  }

  /** Runs the chain in memory, on as few threads as any of its options ask for. */
  @Internal
  public Image apply(Image image, Monitor monitor) {
    int threads = uses.stream().mapToInt(use -> use.options.threads()).min().orElseThrow();
    List<Link> links = new ArrayList<>();
    for (int index = 0; index < uses.size(); index++) {
      Use use = uses.get(index);
      String call = ("Weft call: " + use.method + " " + use.options).strip();
      links.addAll(
          Link.of(
              Filtering.steps(
                  use.method,
                  use.options.withThreads(threads),
                  new Filtering.Wishes(call, "", false, false, null)),
              use.method.getClass().getSimpleName(),
              index,
              uses.size()));
    }
    try (Sink sink = new MemorySink()) {
      return new Runner(source -> image, links, sink, monitor)
          .run(Spreader.onThreads(threads))
          .result();
    }
  }
}
