package weft.io.bioformats;

import java.io.Closeable;
import java.io.IOException;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import weft.io.common.BadFile;
import weft.io.common.Decimals;
import weft.io.common.InputFile;

/**
 * One file in Bio-Formats' ImageReader. It can be closed at any time, and opens the file again when
 * it is next asked. One thread uses it at a time.
 */
final class BridgedFile implements Closeable {
  private final ClassLoader loader;
  private final InputFile file;
  private final Path path;
  private @Nullable Object reader;
  private @Nullable Object store;

  BridgedFile(ClassLoader loader, InputFile file) {
    this.file = file;
    this.loader = loader;
    this.path = file.path().toAbsolutePath();
  }

  /** Calls a method of the reader for one series, from 0. */
  synchronized <T> T ask(int series, Class<T> result, String method, Object... arguments)
      throws IOException {
    Object open = reader();
    call(open, "setSeries", series);
    return result.cast(call(open, method, arguments));
  }

  int number(int series, String method, Object... arguments) throws IOException {
    return ask(series, Integer.class, method, arguments);
  }

  boolean flag(int series, String method) throws IOException {
    return ask(series, Boolean.class, method);
  }

  /** Whether one of its readers takes the file. */
  boolean isKnown() throws IOException {
    return (Boolean) call(newReader(), "isThisType", path.toString(), true);
  }

  /** What it has found out about all the series. */
  synchronized String omeXml() throws IOException {
    reader();
    return (String) call(Objects.requireNonNull(store), "dumpXML");
  }

  @Override
  public synchronized void close() throws IOException {
    Object open = reader;
    reader = null;
    store = null;
    if (open != null) {
      call(open, "close");
    }
  }

  private Object newReader() throws IOException {
    return guarded(() -> loader.loadClass(Library.READER).getConstructor().newInstance());
  }

  private Object reader() throws IOException {
    if (reader != null) {
      return reader;
    }
    Object open = newReader();
    reader = open;
    try {
      store =
          guarded(
              () ->
                  loader
                      .loadClass("loci.formats.MetadataTools")
                      .getMethod("createOMEXMLMetadata")
                      .invoke(null));
      Object metadata = store;
      if (metadata instanceof Boolean) {
        throw new BadFile(
            "the Bio-Formats that was found lacks its OME-XML classes. Name a whole Fiji, or"
                + " bioformats_package.jar.");
      }
      call(open, "setMetadataStore", metadata);
      // The levels of a pyramid are not series.
      call(open, "setFlattenedResolutions", false);
      call(open, "setId", path.toString());
      Path folder = path.resolveSibling("").toRealPath();
      for (String used : (String[]) call(open, "getUsedFiles")) {
        Path part = Path.of(used);
        file.addPart(part);
        if (Files.exists(part)
            && !Files.isSameFile(part, path)
            && !part.toRealPath().startsWith(folder)) {
          throw new BadFile(
              "it needs "
                  + Decimals.quoted(String.valueOf(part.getFileName()))
                  + " from outside its folder. Keep a data set's files in one folder, or name its"
                  + " top file.");
        }
      }
      return open;
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  /** The result, or false where there is none. */
  private Object call(Object target, String name, Object... arguments) throws IOException {
    return guarded(
        () -> {
          for (java.lang.reflect.Method method : target.getClass().getMethods()) {
            if (method.getName().equals(name) && accepts(method.getParameterTypes(), arguments)) {
              return method.invoke(target, arguments);
            }
          }
          throw new NoSuchMethodException(name);
        });
  }

  private static boolean accepts(Class<?>[] types, Object[] arguments) {
    return types.length == arguments.length
        && IntStream.range(0, types.length)
            .allMatch(
                at ->
                    MethodType.methodType(types[at]).wrap().returnType().isInstance(arguments[at]));
  }

  private interface Reflection {
    @Nullable Object run() throws ReflectiveOperationException;
  }

  private Object guarded(Reflection work) throws IOException {
    Thread thread = Thread.currentThread();
    ClassLoader usual = thread.getContextClassLoader();
    thread.setContextClassLoader(loader);
    try {
      return Objects.requireNonNullElse(work.run(), false);
    } catch (ReflectiveOperationException | LinkageError e) {
      Throwable cause =
          e instanceof InvocationTargetException && e.getCause() != null ? e.getCause() : e;
      if (thread.isInterrupted()) {
        throw new CancellationException();
      }
      String detail =
          cause.getClass().getSimpleName()
              + (cause.getMessage() == null
                  ? ""
                  : ": " + cause.getMessage().lines().findFirst().orElse(""));
      throw new BadFile(
          cause instanceof LinkageError || cause instanceof ReflectiveOperationException
              ? "the Bio-Formats that was found is incomplete or too old ("
                  + detail
                  + "). Name a whole, updated Fiji, or bioformats_package.jar."
              : cause instanceof OutOfMemoryError
                  ? "Bio-Formats ran out of memory reading it. The file is damaged, or Java needs"
                      + " more."
                  : "Bio-Formats cannot read it ("
                      + detail
                      + "). If it is damaged, copy or export it again.");
    } finally {
      thread.setContextClassLoader(usual);
    }
  }
}
