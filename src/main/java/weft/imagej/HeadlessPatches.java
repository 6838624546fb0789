package weft.imagej;

import java.awt.GraphicsEnvironment;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import net.imagej.patcher.LegacyEnvironment;
import net.imagej.patcher.LegacyInjector;

/**
 * Patches ImageJ for use without a display, as {@code LegacyInjector.preinit} does, and lets its
 * macro functions find {@link HeadlessTables}. It must run before any class of ImageJ is loaded.
 */
public final class HeadlessPatches {
  private static final String FUNCTIONS = "ij.macro.Functions";
  private static final String TABLES = "weft.imagej.HeadlessTables";

  private HeadlessPatches() {}

  /** The patcher has no public way to add a patch. Its version is fixed, in Weft's own jar. */
  @SuppressWarnings("unchecked") // The list holds the patcher's callbacks.
  public static void apply() {
    try {
      ClassLoader loader = HeadlessPatches.class.getClassLoader();
      LegacyEnvironment imageJ = new LegacyEnvironment(loader, GraphicsEnvironment.isHeadless());
      imageJ.disableInitializer();
      imageJ.noPluginClassLoader();
      imageJ.suppressIJ1ScriptDiscovery();
      Class<?> callback = Class.forName(LegacyInjector.class.getName() + "$Callback");
      InvocationHandler handler =
          (proxy, method, arguments) -> {
            patch(arguments[0]);
            return null;
          };
      ((List<Object>) field(field(imageJ, "injector"), "after"))
          .add(Proxy.newProxyInstance(loader, new Class<?>[] {callback}, handler));
      imageJ.applyPatches();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static void patch(Object hacker) throws ReflectiveOperationException {
    String top = "insertAtTopOfMethod";
    String ifFound =
        "ij.measure.ResultsTable own = " + TABLES + ".find(%s); if (own != null%s) return %s;";
    call(
        hacker,
        top,
        FUNCTIONS,
        "private ij.measure.ResultsTable getRT(java.lang.String title)",
        ifFound.formatted("$1", "", "own"));
    call(
        hacker,
        top,
        FUNCTIONS,
        "private ij.measure.ResultsTable getResultsTable(boolean report)",
        ifFound.formatted(
            "null", " && ij.measure.ResultsTable.getResultsTable().size() == 0", "own"));
    call(
        hacker,
        top,
        "ij.plugin.MeasurementsWriter",
        "public boolean save(java.lang.String path)",
        ifFound.formatted("null", "", "own.save($1)"));
    call(
        hacker,
        top,
        "ij.IJ",
        "public static void selectWindow(java.lang.String title)",
        "if (" + TABLES + ".select($1)) return;");
    call(
        hacker,
        "replaceCallInMethod",
        FUNCTIONS,
        "void close()",
        FUNCTIONS,
        "getString",
        "$_ = $proceed($$); " + TABLES + ".close($_);");
  }

  private static void call(Object hacker, String name, String... arguments)
      throws ReflectiveOperationException {
    Class<?>[] types = new Class<?>[arguments.length];
    Arrays.fill(types, String.class);
    Method method = hacker.getClass().getDeclaredMethod(name, types);
    method.setAccessible(true);
    method.invoke(hacker, (Object[]) arguments);
  }

  private static Object field(Object owner, String name) throws ReflectiveOperationException {
    Field field = owner.getClass().getDeclaredField(name);
    field.setAccessible(true);
    return field.get(owner);
  }
}
