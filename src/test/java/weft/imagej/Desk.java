package weft.imagej;

import static org.assertj.core.api.Assertions.within;

import ij.IJ;
import ij.Menus;
import ij.gui.GenericDialog;
import ij.plugin.frame.Recorder;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Component;
import java.awt.Container;
import java.awt.EventQueue;
import java.awt.Menu;
import java.awt.MenuItem;
import java.awt.TextField;
import java.awt.Window;
import java.awt.event.ActionEvent;
import java.awt.event.ItemEvent;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.text.JTextComponent;

/**
 * A user at a running ImageJ: clicks menus, fills in dialogs and waits. It runs in ImageJ's own
 * process, and knows only ImageJ and AWT, so that all of Weft comes from the installed jar.
 */
final class Desk {
  private static final long PATIENCE_MILLISECONDS = 40_000;

  private Desk() {}

  /** The entries of Plugins > Weft and its submenus, in order; a separator is "-". */
  static List<MenuItem> menu() {
    return entries(Menus.getImageJMenu("Plugins>Weft"));
  }

  private static List<MenuItem> entries(Menu menu) {
    return IntStream.range(0, menu.getItemCount())
        .mapToObj(menu::getItem)
        .flatMap(item -> item instanceof Menu inner ? entries(inner).stream() : Stream.of(item))
        .toList();
  }

  static void click(String label) {
    MenuItem item =
        menu().stream().filter(entry -> entry.getLabel().equals(label)).findFirst().orElseThrow();
    onEventThread(
        () -> item.dispatchEvent(new ActionEvent(item, ActionEvent.ACTION_PERFORMED, label)));
  }

  /** Clicks a command and waits for its dialog. */
  static GenericDialog open(String label) {
    click(label);
    return dialog(label);
  }

  static GenericDialog dialog(String label) {
    return await(
        "the dialog of " + label,
        () ->
            Arrays.stream(Window.getWindows())
                .filter(window -> window.isShowing() && window instanceof GenericDialog)
                .map(GenericDialog.class::cast)
                .filter(dialog -> dialog.getTitle().equals(label))
                .findFirst()
                .orElse(null));
  }

  static Stream<Component> within(Component parent) {
    return parent instanceof Container container
        ? Stream.concat(
            Stream.of(parent), Arrays.stream(container.getComponents()).flatMap(Desk::within))
        : Stream.of(parent);
  }

  static Component named(GenericDialog dialog, String name) {
    return within(dialog)
        .filter(component -> name.equals(component.getName()))
        .findFirst()
        .orElseThrow(() -> new AssertionError("no " + name));
  }

  static boolean has(GenericDialog dialog, String name) {
    return within(dialog).anyMatch(component -> name.equals(component.getName()));
  }

  /** Types into a field, picks from a list, or sets a checkbox to "true" or "false". */
  static void set(GenericDialog dialog, String name, String value) {
    Component input = named(dialog, name);
    onEventThread(
        () -> {
          if (input instanceof TextField field) {
            field.setText(value);
          } else if (input instanceof Choice choice) {
            choice.select(value);
            choice.dispatchEvent(
                new ItemEvent(choice, ItemEvent.ITEM_STATE_CHANGED, value, ItemEvent.SELECTED));
          } else if (input instanceof Checkbox box) {
            box.setState(Boolean.parseBoolean(value));
            box.dispatchEvent(
                new ItemEvent(box, ItemEvent.ITEM_STATE_CHANGED, name, ItemEvent.SELECTED));
          }
        });
    onEventThread(() -> {});
  }

  /** Read on the event thread, since a text is empty for a moment while it is replaced. */
  static String text(GenericDialog dialog, String name) {
    Component field = named(dialog, name);
    return CompletableFuture.supplyAsync(
            () ->
                field instanceof JTextComponent area
                    ? area.getText()
                    : ((TextField) field).getText(),
            EventQueue::invokeLater)
        .join();
  }

  static Button button(GenericDialog dialog, String label) {
    return within(dialog)
        .filter(
            component ->
                component instanceof Button button && button.getLabel().strip().equals(label))
        .map(Button.class::cast)
        .findFirst()
        .orElseThrow();
  }

  static void press(GenericDialog dialog, String label) {
    Button button = button(dialog, label);
    if (!button.isEnabled()) {
      throw new AssertionError(label + " is disabled; the dialog says: " + text(dialog, "message"));
    }
    onEventThread(
        () -> button.dispatchEvent(new ActionEvent(button, ActionEvent.ACTION_PERFORMED, label)));
  }

  /** Waits until the thread of a clicked command has ended. */
  static void finish(String label) {
    until(label + " ends", () -> !isRunning(label));
    onEventThread(() -> {});
  }

  static boolean isRunning(String threadPrefix) {
    Thread[] threads = new Thread[2 * Thread.activeCount()];
    return Arrays.stream(threads, 0, Thread.enumerate(threads))
        .anyMatch(thread -> thread.getName().startsWith(threadPrefix));
  }

  /** The calls of Weft that the recorder holds. */
  static List<String> recorded() {
    return Recorder.getInstance()
        .getText()
        .lines()
        .filter(line -> line.contains("\"Weft "))
        .toList();
  }

  static void check(boolean condition, String claim) {
    if (!condition) {
      throw new AssertionError("Not true: " + claim);
    }
  }

  static void until(String claim, BooleanSupplier condition) {
    await(claim, () -> condition.getAsBoolean() ? claim : null);
  }

  static <T> T await(String what, Supplier<T> source) {
    for (long end = System.currentTimeMillis() + PATIENCE_MILLISECONDS;
        System.currentTimeMillis() < end;
        IJ.wait(10)) {
      T found = source.get();
      if (found != null) {
        return found;
      }
    }
    Thread.getAllStackTraces()
        .forEach((thread, stack) -> System.out.println(thread + " " + Arrays.toString(stack)));
    throw new AssertionError(
        "Waited in vain for: "
            + what
            + ". Open: "
            + Arrays.stream(Window.getWindows()).filter(Window::isShowing).toList());
  }

  static void onEventThread(Runnable action) {
    try {
      EventQueue.invokeAndWait(action);
    } catch (InterruptedException | ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
