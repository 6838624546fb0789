package weft.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.gui.ImageWindow;
import ij.plugin.frame.Recorder;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import weft.command.Descriptor;
import weft.command.FilterCommand;
import weft.command.MacroOptions;
import weft.command.WeftCommand;
import weft.support.OptionException;

/**
 * A command that the user chose from the menu: its dialog, its run, and its line in the recorder.
 */
final class MenuCall {
  private MenuCall() {}

  /** An option that only the run shows to be wrong brings the dialog back, as it was. */
  static void run(Descriptor descriptor, @Nullable ImagePlus input) {
    // While the dialog is open, the recorder belongs to whatever else the user does.
    Recorder.setCommand(null);
    Map<String, String> texts = Answers.last(descriptor);
    OptionException refusal = null;
    do {
      if (!texts.isEmpty()) {
        texts =
            OptionsDialog.ask(descriptor, input, texts, refusal)
                .orElseThrow(CancellationException::new);
      }
      try {
        attempt(descriptor, input, texts);
        return;
      } catch (OptionException e) {
        refusal = e;
      }
    } while (!texts.isEmpty());
    throw refusal;
  }

  private static void attempt(
      Descriptor descriptor, @Nullable ImagePlus input, Map<String, String> texts) {
    WeftCommand command;
    Outputs outputs;
    try (Execution execution = new Execution(descriptor, input)) {
      command = Answers.command(descriptor, texts, execution::image);
      if (command instanceof FilterCommand filter
          && filter.findsUnfinishedWork()
          && wantsToResume(descriptor)) {
        filter.resume();
      }
      IJ.resetEscape();
      try {
        outputs = execution.run(command);
      } finally {
        Answers.remember(
            descriptor,
            texts,
            command instanceof FilterCommand filter && filter.findsUnfinishedWork());
      }
    }
    Optional<String> table = outputs.tableTitle();
    if (IJ.recording()) {
      turnTo(input, descriptor);
      record(descriptor, command, table);
    }
    // Until the line is saved, the recorder ignores the new windows.
    outputs.show(table.orElse(""));
    Recorder.saveCommand();
    command.requireComplete();
  }

  private static boolean wantsToResume(Descriptor descriptor) {
    GenericDialog question = new GenericDialog(descriptor.label() + ": Resume");
    question.addMessage(
        "An earlier run left this file unfinished.\n"
            + "With the same image and options, it can be resumed.");
    question.enableYesNoCancel("Resume", "Start afresh");
    // Shown from another thread, a modal dialog that is answered at once may never return.
    OptionsDialog.onEventThread(
        () -> {
          question.showDialog();
          return question;
        });
    if (question.wasCanceled()) {
      throw new CancellationException();
    }
    return question.wasOKed();
  }

  /**
   * Begins the recorder's line. Another image may have come to the front since the dialog opened,
   * and a replay would take it for the input. No click can come between these two steps.
   */
  private static void turnTo(@Nullable ImagePlus input, Descriptor descriptor) {
    OptionsDialog.onEventThread(
        () -> {
          ImageWindow window = input == null ? null : input.getWindow();
          if (window != null && !window.equals(WindowManager.getCurrentWindow())) {
            window.toFront();
            WindowManager.setCurrentWindow(window);
          }
          Recorder.setCommand(descriptor.label());
          return descriptor;
        });
  }

  private static void record(Descriptor descriptor, WeftCommand command, Optional<String> table) {
    MacroOptions.words(descriptor, command).forEach(word -> recordWord(descriptor, command, word));
    table.ifPresent(title -> Recorder.recordOption(MacroCall.TABLE, title));
  }

  private static void recordWord(Descriptor descriptor, WeftCommand command, String word) {
    String[] parts = word.split("=", 2);
    if (parts.length == 1) {
      Recorder.recordOption(word);
    } else {
      // The recorder brackets a value with spaces itself, and escapes nothing.
      Recorder.recordOption(
          parts[0], MacroOptions.escape(descriptor.option(parts[0]).text(command)));
    }
  }
}
