package weft.imagej;

import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.io.DirectoryChooser;
import java.awt.BorderLayout;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Color;
import java.awt.Component;
import java.awt.FileDialog;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Panel;
import java.awt.TextField;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import weft.command.Descriptor;
import weft.command.Option;

/**
 * The widgets of one option in a dialog. Values are read from them directly: the dialog's own
 * getters would record them under their labels.
 */
final class OptionField {
  static final Color ALARM = new Color(0xb00020);

  private static final String NO_IMAGE = "(none)";
  private static final int PATH_COLUMNS = 24;
  private static final int WORD_COLUMNS = 8;

  private final Option option;
  private final Supplier<String> text;
  private final List<Component> components;

  /** Adds a row to a dialog. The input's component is named after the option. */
  OptionField(GenericDialog dialog, Option option, String label, String start) {
    int before = dialog.getComponentCount();
    this.option = option;
    this.text =
        switch (option.kind()) {
          case FLAG -> addCheckbox(dialog, label, start);
          case CHOICE, IMAGE -> addChoice(dialog, label, start);
          default -> addText(dialog, label, start);
        };
    this.components = List.of(dialog.getComponents()).subList(before, dialog.getComponentCount());
  }

  Option option() {
    return option;
  }

  /** The value as a macro would give it. */
  String text() {
    return text.get();
  }

  /** Adds the images that have been opened since to a choice of images. */
  void listOpenImages() {
    for (Component component : components) {
      if (option.kind() == Option.Kind.IMAGE && component instanceof Choice choice) {
        List<String> listed =
            IntStream.range(0, choice.getItemCount()).mapToObj(choice::getItem).toList();
        Arrays.stream(WindowManager.getImageTitles())
            .filter(title -> !listed.contains(title))
            .forEach(choice::add);
      }
    }
  }

  void setVisible(boolean visible) {
    components.forEach(component -> component.setVisible(visible));
  }

  void setFlagged(boolean flagged) {
    components.get(0).setForeground(flagged ? ALARM : null);
  }

  /** Calls back when the pointer or the keyboard comes to this option. */
  void onAttention(Runnable action) {
    for (Component component : components.stream().flatMap(OptionField::parts).toList()) {
      component.addFocusListener(
          new FocusAdapter() {
            @Override
            public void focusGained(FocusEvent event) {
              action.run();
            }
          });
      component.addMouseListener(
          new MouseAdapter() {
            @Override
            public void mouseEntered(MouseEvent event) {
              action.run();
            }
          });
    }
  }

  private static Stream<Component> parts(Component component) {
    return component instanceof Panel panel
        ? Arrays.stream(panel.getComponents())
        : Stream.of(component);
  }

  private Supplier<String> addCheckbox(GenericDialog dialog, String label, String start) {
    dialog.setInsets(2, 20, 2);
    dialog.addCheckbox(label, Boolean.parseBoolean(start));
    Checkbox box = (Checkbox) dialog.getCheckboxes().lastElement();
    box.setName(option.name());
    return () -> Boolean.toString(box.getState());
  }

  private Supplier<String> addChoice(GenericDialog dialog, String label, String start) {
    boolean image = option.kind() == Option.Kind.IMAGE;
    List<String> items =
        new ArrayList<>(image ? List.of(WindowManager.getImageTitles()) : option.choices());
    if (image || (option.allowsAuto() && !items.contains(Option.AUTO))) {
      items.add(0, image ? NO_IMAGE : Option.AUTO);
    }
    dialog.addChoice(label, items.toArray(String[]::new), start);
    Choice choice = (Choice) dialog.getChoices().lastElement();
    choice.setName(option.name());
    return () -> image && choice.getSelectedIndex() == 0 ? "" : choice.getSelectedItem();
  }

  private Supplier<String> addText(GenericDialog dialog, String label, String start) {
    boolean file = option.kind() == Option.Kind.FILE;
    boolean commands = option.hasStyle("commands");
    dialog.addStringField(label, start, file || commands ? PATH_COLUMNS : WORD_COLUMNS);
    TextField field = (TextField) dialog.getStringFields().lastElement();
    field.setName(option.name());
    if (file) {
      addBrowse(dialog, field);
    } else if (commands) {
      addCommands(dialog, field);
    }
    return () -> field.getText().isBlank() && option.allowsAuto() ? Option.AUTO : field.getText();
  }

  /** The button shares the field's cell: in a column of its own, it would widen every row. */
  private void addBrowse(GenericDialog dialog, TextField field) {
    GridBagConstraints cell = ((GridBagLayout) dialog.getLayout()).getConstraints(field);
    cell.gridwidth = GridBagConstraints.REMAINDER;
    Button button = new Button("Browse...");
    button.addActionListener(event -> browse(dialog, field));
    button.addKeyListener(dialog);
    Panel both = new Panel(new BorderLayout(4, 0));
    both.add(field, BorderLayout.CENTER);
    both.add(button, BorderLayout.EAST);
    dialog.add(both, cell);
  }

  /** A list of the commands by their labels, which types the chosen one's word. */
  private static void addCommands(GenericDialog dialog, TextField field) {
    List<Descriptor> commands =
        PluginsConfig.commands().stream().filter(command -> !command.name().isEmpty()).toList();
    dialog.addChoice(" ", new String[] {"Choose a command..."}, "");
    Choice list = (Choice) dialog.getChoices().lastElement();
    list.setName("commands");
    commands.forEach(command -> list.add(command.label().replaceFirst("^Weft ", "")));
    list.addItemListener(
        event -> {
          if (list.getSelectedIndex() > 0) {
            field.setText(commands.get(list.getSelectedIndex() - 1).name());
          }
        });
  }

  private void browse(GenericDialog dialog, TextField field) {
    if (option.hasStyle("directory")) {
      String folder = new DirectoryChooser(option.label()).getDirectory();
      field.setText(folder == null ? field.getText() : folder);
      return;
    }
    FileDialog chooser =
        new FileDialog(
            dialog,
            option.label(),
            option.hasStyle("save") || option.hasStyle("report")
                ? FileDialog.SAVE
                : FileDialog.LOAD);
    chooser.setDirectory(new File(field.getText()).getParent());
    chooser.setVisible(true);
    for (File chosen : chooser.getFiles()) {
      field.setText(chosen.getPath());
    }
    chooser.dispose();
  }
}
