package forthscope.ui.state;

import forthscope.debug.expression.Expression;
import forthscope.forth.view.Field;
import forthscope.machine.Area;
import forthscope.ui.kit.ListingPanel;
import forthscope.ui.kit.Styles;
import forthscope.ui.kit.Subjects;
import forthscope.ui.session.Snapshot;
import forthscope.ui.session.Subject;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import org.kordamp.ikonli.materialdesign2.MaterialDesignM;

/** A hex view. It follows HERE until the user picks an address, and again when told to. */
public final class MemoryPanel extends ListingPanel {
    private static final int NARROW = 8;
    private static final int WIDE = 16;

    /** The width that a wide row needs, in ems of its font. */
    private static final int WIDE_EMS = 50;

    private static final Map<Field.Kind, String> LEGEND = new EnumMap<>(Map.of(
            Field.Kind.LINK, "link",
            Field.Kind.LENGTH, "length",
            Field.Kind.NAME, "name",
            Field.Kind.CODE_FIELD, "code field",
            Field.Kind.THREAD, "thread",
            Field.Kind.MACHINE_CODE, "code"));

    private final ToggleButton follow = Styles.styled(new ToggleButton(), "tool");
    private final MenuButton areas =
            Styles.styled(new MenuButton("", Styles.icon(MaterialDesignM.MAP_OUTLINE)), "flat", "tool", "areas");
    private final TextField goTo = new TextField();
    private final HBox legend = Styles.styled(new HBox(), "legend");
    private final Label caption = Styles.label("", "code");
    private final BorderPane content = new BorderPane(listing.node());
    private Optional<Subject> seen = Optional.empty();
    private List<Area> listed = List.of();
    private Optional<Subject.Bytes> marked = Optional.empty();
    private long address;

    public MemoryPanel(Subjects subjects) {
        super("memory", "Memory", subjects);
        follow.setSelected(true);
        follow.setMinWidth(Region.USE_PREF_SIZE);
        Styles.named(follow, "Keep this place in sight as the machine runs").setOnAction(event -> redraw());
        Styles.named(areas, "Go to a region of memory").setId("areas");
        areas.setMinWidth(Region.USE_PREF_SIZE);
        goTo.setId("go-to");
        goTo.setPromptText("Go to");
        Styles.named(goTo, "Go to an address, such as 0x8048000, esp, latest or xt(dup)")
                .setOnAction(event -> goTo(goTo.getText()));
        LEGEND.forEach((kind, text) ->
                legend.getChildren().add(Styles.label(text, "span", "byte", "field-" + Styles.nameOf(kind))));
        StackPane footer = Styles.styled(new StackPane(legend, caption), "footer");
        footer.setMinWidth(0);
        content.setBottom(footer);
        listing.hovered().addListener(moved -> session.now().ifPresent(this::drawFooter));
        content.widthProperty().addListener(resized -> Platform.runLater(this::redraw));
    }

    /** Stays at some bytes and marks them, from move to move; empty follows the machine again. */
    public void mark(Optional<Subject.Bytes> bytes) {
        marked = bytes;
        follow.setSelected(bytes.isEmpty());
        bytes.ifPresent(wanted -> address = wanted.address());
        redraw();
    }

    /** Puts the keyboard in the box for an address. */
    public void askAddress() {
        reveal();
        goTo.requestFocus();
        goTo.selectAll();
    }

    @Override
    public Node content() {
        return content;
    }

    @Override
    public List<Node> controls() {
        return List.of(follow, areas, goTo);
    }

    @Override
    protected void draw(Snapshot now) {
        Optional<Subject.Bytes> picked = session.picked().flatMap(subject -> subject.place(now));
        if (picked.isPresent() && !session.picked().equals(seen)) {
            follow.setSelected(false);
            address = picked.get().address();
        }
        seen = session.picked();
        HexSheet.Followed followed = HexSheet.followed(now);
        if (follow.isSelected()) {
            address = followed.address();
        }
        follow.setText("Follow " + followed.name());
        if (!areas.isShowing()) {
            listAreas(now);
        }
        // What matters lies before HERE, and after any other address.
        listing.setLead(follow.isSelected() && now.words().isPresent() ? 0.8 : 0.25);
        int perRow = content.getWidth() >= WIDE_EMS * caption.getFont().getSize() ? WIDE : NARROW;
        show(new HexSheet(now, perRow, picked.or(() -> marked)).around(address));
        drawFooter(now);
    }

    private void listAreas(Snapshot now) {
        List<Area> all = HexSheet.areas(now);
        if (!all.equals(listed)) {
            listed = all;
            areas.getItems()
                    .setAll(all.stream()
                            .map(area -> Styles.item(
                                    now.hex(area.start()) + "  " + area.name(),
                                    () -> session.pick(new Subject.Bytes(area.start(), 1))))
                            .toList());
        }
    }

    private void drawFooter(Snapshot now) {
        Optional<Subject.Bytes> hovered = listing.hovered().get().flatMap(subject -> subject.place(now));
        caption.setText(
                hovered.map(bytes -> HexSheet.describe(bytes.address(), now)).orElse(""));
        legend.setVisible(hovered.isEmpty() && now.words().isPresent());
    }

    private void goTo(String expression) {
        session.tell("");
        session.look(
                debugger -> debugger.inferior()
                        .address(Expression.parse(expression, debugger.inferior())
                                .value()),
                found -> session.pick(new Subject.Bytes(found, 1)));
    }
}
