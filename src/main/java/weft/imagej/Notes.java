package weft.imagej;

import ij.gui.GenericDialog;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.GridBagConstraints;
import java.awt.Insets;
import java.awt.Panel;
import java.util.List;
import javax.swing.BorderFactory;
import javax.swing.JTextArea;

/** The foot of a dialog: the noise, any error, and what the current option does. */
final class Notes {
  private static final int TEXT_WIDTH = 460;
  private static final int HINT_LINES = 3;

  private final JTextArea noise = area("status", 2);
  private final JTextArea error = area("message", 0);
  private final JTextArea hint = area("hint", HINT_LINES);
  private final Runnable refit;

  /** Notes that ask for more room, when a text needs it, through {@code refit}. */
  Notes(Runnable refit) {
    this.refit = refit;
  }

  void addTo(GenericDialog dialog, String firstHint, boolean withNoise) {
    Panel panel = new Panel(new BorderLayout(0, 6));
    if (withNoise) {
      panel.add(noise, BorderLayout.NORTH);
    }
    panel.add(error, BorderLayout.CENTER);
    panel.add(hint, BorderLayout.SOUTH);
    for (JTextArea area : List.of(noise, error, hint)) {
      area.setFont(dialog.getFont());
      area.setBackground(dialog.getBackground());
    }
    error.setForeground(OptionField.ALARM);
    hint.setForeground(Color.DARK_GRAY);
    dialog.addPanel(panel, GridBagConstraints.WEST, new Insets(8, 20, 0, 0));
    showError("");
    showHint(firstHint);
  }

  void showNoise(String text) {
    noise.setText(text);
    refit.run();
  }

  void showHint(String text) {
    hint.setText(text);
    refit.run();
  }

  /** An empty text takes the error away. */
  void showError(String text) {
    error.setText(text);
    error.setVisible(!text.isEmpty());
    hint.setRows(text.isEmpty() ? HINT_LINES : 1);
    refit.run();
  }

  private static JTextArea area(String name, int lines) {
    JTextArea area =
        new JTextArea(lines, 0) {
          @Override
          public Dimension getPreferredSize() {
            int width = (int) (TEXT_WIDTH * ij.Prefs.getGuiScale());
            // Lines wrap at the present width, so that must be set before the height is asked for.
            setSize(width, Math.max(1, getHeight()));
            return new Dimension(width, super.getPreferredSize().height);
          }
        };
    area.setName(name);
    area.setLineWrap(true);
    area.setWrapStyleWord(true);
    area.setEditable(false);
    area.setFocusable(false);
    area.setBorder(BorderFactory.createEmptyBorder());
    return area;
  }
}
