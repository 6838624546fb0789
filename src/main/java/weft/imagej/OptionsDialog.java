package weft.imagej;

import ij.ImageListener;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GUI;
import ij.gui.GenericDialog;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.EventQueue;
import java.awt.Rectangle;
import java.awt.event.ActionEvent;
import java.awt.event.WindowEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import weft.command.Descriptor;
import weft.command.FilterCommand;
import weft.command.Option;
import weft.command.WeftCommand;
import weft.image.Image;
import weft.image.Scale;
import weft.io.ImagePluses;
import weft.support.OptionException;
import weft.support.WeftException;

/**
 * A dialog built from a command's options: those that matter first, the rest behind "More options".
 * It checks every change at once, and for a filter shows the noise and a preview. It is not modal,
 * and it closes with its image.
 */
@SuppressWarnings("serial") // A dialog is never serialised.
final class OptionsDialog extends GenericDialog {
  /** With more advanced options than this, two share a row, so that the dialog fits a laptop. */
  private static final int LONGEST_COLUMN = 7;

  private static final int OK_BUTTON = 0;
  private static final int HELP_BUTTON = 3;

  private final Descriptor descriptor;
  private final @Nullable Image image;
  private final List<OptionField> fields = new ArrayList<>();
  private final List<OptionField> advanced = new ArrayList<>();
  private final Notes notes = new Notes(this::refit);
  private final @Nullable Checkbox more;
  private final @Nullable PreviewControls preview;
  private final CompletableFuture<Boolean> answered = new CompletableFuture<>();
  private final ImageListener closer;
  private Map<String, String> checked = Map.of();
  private boolean refused;

  private OptionsDialog(
      Descriptor descriptor, @Nullable ImagePlus input, Map<String, String> texts) {
    super(descriptor.label());
    this.descriptor = descriptor;
    this.image = input == null ? null : ImagePluses.wrap(input);
    Map<Boolean, List<Option>> byRarity =
        descriptor.options().stream().collect(Collectors.partitioningBy(this::isRare));
    List<Option> rare = byRarity.getOrDefault(true, List.of());
    byRarity.getOrDefault(false, List.of()).forEach(option -> addField(option, texts));
    Map<String, String> usual = Answers.defaults(descriptor);
    boolean changed =
        rare.stream()
            .anyMatch(
                option -> !Objects.equals(texts.get(option.name()), usual.get(option.name())));
    more = rare.isEmpty() ? null : addSwitch("More options", changed);
    addAdvanced(rare, texts);
    preview =
        descriptor.isFilter() && input != null
            ? new PreviewControls(this, descriptor, input, notes)
            : null;
    notes.addTo(
        this,
        fields.size() == 1 && input == null
            ? fields.get(0).option().description()
            : descriptor.description(),
        preview != null);
    addHelp(descriptor.label());
    // ImageJ calls once more as the dialog closes, without an event.
    addDialogListener((dialog, event) -> event == null || update());
    closer =
        new ImageListener() {
          @Override
          public void imageOpened(ImagePlus opened) {}

          @Override
          public void imageUpdated(ImagePlus updated) {}

          @Override
          public void imageClosed(ImagePlus closed) {
            if (closed.equals(input)) {
              dispose();
            }
          }
        };
    if (input != null && input.getWindow() != null) {
      Rectangle window = input.getWindow().getBounds();
      setLocation(window.x + window.width + 8, window.y);
    }
  }

  /**
   * Shows a dialog that starts with some texts, and returns them once the user accepts.
   *
   * @param input the image that the command will run on, if it takes one
   * @param refusal why these texts did not work, if they have been tried
   */
  static Optional<Map<String, String>> ask(
      Descriptor descriptor,
      @Nullable ImagePlus input,
      Map<String, String> texts,
      @Nullable OptionException refusal) {
    boolean modal = EventQueue.isDispatchThread();
    // The preview reports on the event thread, and laying out from two threads can deadlock.
    OptionsDialog dialog =
        onEventThread(() -> new OptionsDialog(descriptor, input, texts).shown(refusal, modal));
    boolean accepted = dialog.answered.join();
    if (dialog.preview != null) {
      dialog.preview.preview().awaitEnd();
    }
    return accepted ? Optional.of(dialog.texts()) : Optional.empty();
  }

  static <T> T onEventThread(Supplier<T> work) {
    return CompletableFuture.supplyAsync(
            work, EventQueue.isDispatchThread() ? Runnable::run : EventQueue::invokeLater)
        .join();
  }

  private OptionsDialog shown(@Nullable OptionException refusal, boolean modal) {
    getButtons()[OK_BUTTON].setEnabled(update());
    if (refusal != null) {
      flag(refusal);
    }
    // The event thread itself can wait only for a modal dialog.
    setModal(modal);
    ImagePlus.addImageListener(closer);
    WindowManager.addWindow(this);
    showDialog();
    return this;
  }

  @Override
  public void dispose() {
    if (preview != null) {
      preview.preview().close();
    }
    ImagePlus.removeImageListener(closer);
    WindowManager.removeWindow(this);
    super.dispose();
    answered.complete(wasOKed());
  }

  @Override
  public void windowActivated(WindowEvent event) {
    fields.forEach(OptionField::listOpenImages);
    update();
  }

  /** A checkbox that belongs to the dialog, not to the command. */
  Checkbox addSwitch(String label, boolean state) {
    setInsets(6, 20, 2);
    addCheckbox(label, state);
    Checkbox box = (Checkbox) getCheckboxes().lastElement();
    box.setName(label);
    return box;
  }

  /** Marks the option that an error names, and shows the error. Null clears both. */
  void flag(@Nullable WeftException error) {
    String name = error instanceof OptionException wrong ? wrong.option() : "";
    String message = error == null ? "" : Wording.of(error, false);
    for (OptionField field : fields) {
      boolean wrong = field.option().name().equals(name);
      field.setFlagged(wrong);
      if (wrong) {
        message = labelOf(field.option()) + message.substring(name.length());
      }
    }
    notes.showError(message);
    refused = error instanceof OptionException;
    getButtons()[OK_BUTTON].setEnabled(!refused);
  }

  /** Shows an error of the preview, unless one of an option is on show. Returns whether it did. */
  boolean flagUnlessRefused(WeftException error) {
    if (refused) {
      return false;
    }
    flag(error);
    return true;
  }

  @Override
  public void actionPerformed(ActionEvent event) {
    if (event.getSource() instanceof Button button && button.equals(getButtons()[HELP_BUTTON])) {
      HelpWindow.show(this, descriptor);
    } else {
      super.actionPerformed(event);
    }
  }

  @Override
  protected void setup() {
    refit();
  }

  /** Whether the texts are acceptable. */
  private boolean update() {
    advanced.forEach(field -> field.setVisible(more != null && more.getState()));
    Map<String, String> texts = texts();
    WeftCommand command = null;
    try {
      command =
          Answers.command(descriptor, texts, title -> ImagePluses.wrap(OpenImages.titled(title)));
      // An error that only the image revealed stays until a value changes.
      if (!texts.equals(checked)) {
        flag(null);
      }
    } catch (WeftException e) {
      flag(e);
    }
    checked = texts;
    if (preview != null) {
      preview.update((FilterCommand) command);
    }
    refit();
    return command != null && !refused;
  }

  private Map<String, String> texts() {
    return fields.stream()
        .collect(Collectors.toMap(field -> field.option().name(), OptionField::text));
  }

  /** Takes the size that the visible rows need, and stays on the screen. */
  private void refit() {
    if (isDisplayable() && getButtons()[OK_BUTTON].getParent() != null) {
      pack();
      Rectangle screen = GUI.getMaxWindowBounds(this);
      // To set the location would stop ImageJ from centring a dialog that has no image.
      setBounds(
          Math.max(screen.x, Math.min(getX(), screen.x + screen.width - getWidth())),
          Math.max(screen.y, Math.min(getY(), screen.y + screen.height - getHeight())),
          getWidth(),
          getHeight());
    }
  }

  private void addAdvanced(List<Option> options, Map<String, String> texts) {
    boolean rowIsOpen = false;
    for (Option option : options) {
      boolean pairs =
          options.size() > LONGEST_COLUMN
              && option.kind() != Option.Kind.FLAG
              && option.kind() != Option.Kind.FILE;
      if (pairs && rowIsOpen) {
        addToSameRow();
      }
      rowIsOpen = pairs && !rowIsOpen;
      advanced.add(addField(option, texts));
    }
  }

  private OptionField addField(Option option, Map<String, String> texts) {
    OptionField field =
        new OptionField(this, option, labelOf(option), texts.getOrDefault(option.name(), ""));
    field.onAttention(() -> notes.showHint(option.description()));
    fields.add(field);
    return field;
  }

  private boolean isRare(Option option) {
    boolean flat = image != null && image.shape().slices() == 1;
    boolean still = flat && image != null && image.shape().frames() == 1;
    return option.hasStyle("advanced")
        || (flat && option.name().equals("mode"))
        || (still && option.name().equals("time"));
  }

  /** The label, with the image's own units where it has them. */
  private String labelOf(Option option) {
    Scale scale = image == null ? Scale.NONE : image.metadata().scale();
    return option
        .label()
        .replace("image units", scale.valueUnit().isEmpty() ? "grey values" : scale.valueUnit())
        .replace("length units", scale.unit().isEmpty() ? "pixels" : scale.unit());
  }
}
