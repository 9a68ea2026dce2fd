package forthscope.ui.console;

import forthscope.target.files.Computer;
import java.util.Map;
import java.util.Optional;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;

/** Spells keys as a terminal does, which is how the PC's keyboard takes them. */
final class Keys {
    private static final Map<KeyCode, String> SPELLINGS = Map.ofEntries(
            Map.entry(KeyCode.ENTER, "\n"),
            Map.entry(KeyCode.BACK_SPACE, "\b"),
            Map.entry(KeyCode.ESCAPE, "\033"),
            Map.entry(KeyCode.UP, "\033[A"),
            Map.entry(KeyCode.DOWN, "\033[B"),
            Map.entry(KeyCode.RIGHT, "\033[C"),
            Map.entry(KeyCode.LEFT, "\033[D"),
            Map.entry(KeyCode.HOME, "\033[H"),
            Map.entry(KeyCode.END, "\033[F"),
            Map.entry(KeyCode.INSERT, "\033[2~"),
            Map.entry(KeyCode.DELETE, "\033[3~"),
            Map.entry(KeyCode.PAGE_UP, "\033[5~"),
            Map.entry(KeyCode.PAGE_DOWN, "\033[6~"));

    private Keys() {}

    /**
     * What a key that is pressed or typed sends to the guest. Shortcuts, Tab and the function keys stay the window's.
     */
    static Optional<String> spell(KeyEvent event) {
        // Windows reports AltGr as Ctrl with Alt. On a Mac, Option alone types such characters as @ and [.
        boolean chord = Computer.isMac() ? event.isControlDown() : event.isControlDown() != event.isAltDown();
        if (event.isMetaDown() || chord) {
            return Optional.empty();
        }
        return event.getEventType().equals(KeyEvent.KEY_TYPED)
                ? Optional.of(event.getCharacter()).filter(text -> text.matches("\\P{Cc}+"))
                : Optional.ofNullable(SPELLINGS.get(event.getCode()));
    }
}
