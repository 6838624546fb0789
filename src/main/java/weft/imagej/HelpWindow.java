package weft.imagej;

import ij.IJ;
import java.awt.Dialog;
import java.io.IOException;
import java.net.URL;
import javax.swing.BorderFactory;
import javax.swing.JDialog;
import javax.swing.JEditorPane;
import javax.swing.JScrollPane;
import javax.swing.WindowConstants;
import javax.swing.event.HyperlinkEvent;
import weft.command.Descriptor;

/** Shows a command's page from inside the jar, so that Help needs no network. */
final class HelpWindow {
  /** Where {@code HelpPages} puts the pages, on the class path. */
  static final String FOLDER = "weft/help/";

  private HelpWindow() {}

  static String pageOf(Descriptor command) {
    return command.type().getSimpleName() + ".html";
  }

  /** The window belongs to the dialog, so both can be used, and it closes with it. */
  static void show(Dialog owner, Descriptor command) {
    JEditorPane pane = new JEditorPane();
    pane.setEditable(false);
    pane.setBorder(BorderFactory.createEmptyBorder(8, 16, 8, 16));
    URL page = HelpWindow.class.getResource("/" + FOLDER + pageOf(command));
    pane.setText(command.description());
    if (page != null) {
      open(pane, page);
    }
    pane.addHyperlinkListener(
        event -> {
          if (HyperlinkEvent.EventType.ACTIVATED.equals(event.getEventType())
              && event.getURL() != null) {
            open(pane, event.getURL());
          }
        });
    JDialog window = new JDialog(owner, command.label() + ": Help");
    window.setDefaultCloseOperation(WindowConstants.DISPOSE_ON_CLOSE);
    window.add(new JScrollPane(pane));
    window.setSize(860, 680);
    window.setLocationRelativeTo(owner);
    window.setVisible(true);
  }

  private static void open(JEditorPane pane, URL page) {
    try {
      pane.setPage(page);
    } catch (IOException e) {
      IJ.showStatus("Weft's help has no page " + page);
    }
  }
}
