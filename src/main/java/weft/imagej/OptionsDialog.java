package weft.imagej;

import ij.WindowManager;
import ij.gui.GenericDialog;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.TextField;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import weft.command.Descriptor;
import weft.command.Option;
import weft.command.WeftCommand;

/** A dialog built from a command's options. */
final class OptionsDialog {
  private static final String NO_IMAGE = "(none)";

  private OptionsDialog() {}

  /** Sets the command's options from the user's answers; false if the user cancels. */
  static boolean ask(Descriptor descriptor, WeftCommand command) {
    GenericDialog dialog = new GenericDialog(descriptor.label());
    Map<Option, Supplier<String>> answers = new LinkedHashMap<>();
    for (Option option : descriptor.options()) {
      answers.put(option, addField(dialog, option, option.text(command)));
    }
    dialog.showDialog();
    if (dialog.wasCanceled()) {
      return false;
    }
    answers.forEach((option, answer) -> option.parse(command, answer.get(), OpenImages::titled));
    return true;
  }

  /**
   * Values are read from the widgets: the dialog's own getters would record them under their
   * labels.
   */
  private static Supplier<String> addField(GenericDialog dialog, Option option, String text) {
    switch (option.kind()) {
      case FLAG -> {
        dialog.addCheckbox(option.label(), Boolean.parseBoolean(text));
        Checkbox box = (Checkbox) dialog.getCheckboxes().lastElement();
        return () -> Boolean.toString(box.getState());
      }
      case CHOICE, IMAGE -> {
        List<String> items =
            new ArrayList<>(
                option.kind() == Option.Kind.IMAGE
                    ? List.of(WindowManager.getImageTitles())
                    : option.choices());
        if (!items.contains(text)) {
          items.add(0, text.isEmpty() ? NO_IMAGE : text);
        }
        dialog.addChoice(option.label(), items.toArray(String[]::new), text);
        Choice choice = (Choice) dialog.getChoices().lastElement();
        return () ->
            text.isEmpty() && choice.getSelectedIndex() == 0 ? "" : choice.getSelectedItem();
      }
      case FILE -> dialog.addFileField(option.label(), text);
      default -> dialog.addStringField(option.label(), text);
    }
    return ((TextField) dialog.getStringFields().lastElement())::getText;
  }
}
