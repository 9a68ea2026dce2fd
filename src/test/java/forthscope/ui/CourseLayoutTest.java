package forthscope.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import forthscope.lesson.Lesson;
import forthscope.lesson.LessonPage;
import forthscope.lesson.Place;
import forthscope.ui.kit.Panel;
import forthscope.ui.layout.Arrangement;
import forthscope.ui.lesson.Course;
import forthscope.ui.settings.Settings;
import java.awt.image.BufferedImage;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javafx.css.PseudoClass;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Labeled;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.PixelReader;
import javafx.scene.layout.Region;
import javax.imageio.ImageIO;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Takes lessons in the real window, on each kind of screen. The whole course on all four takes minutes, so a plain run
 * takes the lesson of diagrams on the tightest. CONTRIBUTING.md has the command for the rest.
 */
class CourseLayoutTest extends InWindow {
    private static final String LESSONS = System.getProperty("forthscope.lessons", "5-threading");
    private static final String SCREENS = System.getProperty("forthscope.screens", "200%");
    private static final String PICTURES = System.getProperty("forthscope.pictures", "");

    /** Each pane fits itself in a few turns of the event loop. */
    private static final int TURNS = 5;

    static Stream<Arguments> screens() {
        return Stream.of(
                        arguments("100%", 1366, 768, 100),
                        arguments("150%", 1366, 768, 150),
                        arguments("200%", 1366, 768, 200),
                        arguments("presenting", 1024, 768, 70))
                .filter(screen -> isChosen(screen.get()[0].toString(), SCREENS));
    }

    private static boolean isChosen(String name, String pattern) {
        return pattern.equals("all") || Pattern.compile(pattern).matcher(name).find();
    }

    @ParameterizedTest
    @MethodSource("screens")
    void everyPageHoldsAndCanBeRead(String screen, int width, int height, int zoom) throws Exception {
        interact(() -> {
            stage.setWidth(width);
            stage.setHeight(height);
            window.workbench().speed.set(Speed.FULL);
            window.look().presenting.set(screen.equals("presenting"));
            window.look().zoomBy(Settings.ZOOMS.indexOf(zoom) - Settings.ZOOMS.indexOf(100));
        });
        // A presentation fills the tests' larger screen. The zoom and this margin make a projector of that.
        interact(() -> root().setPadding(new Insets(0, root().getWidth() - width, root().getHeight() - height, 0)));
        List<String> faults = new ArrayList<>();
        List<String> files =
                Lesson.BUNDLED.stream().filter(file -> isChosen(file, LESSONS)).toList();
        assertThat(files).isNotEmpty();
        for (String file : files) {
            for (Place place : Lesson.read(file).places()) {
                String name = "%s-%02d%s"
                        .formatted(
                                new File(file).getName().replace(".md", ""),
                                place.page() + 1,
                                place.revealed() ? "b" : "a");
                turnTo(place);
                onWindow(() -> faultsOf(place)).forEach(fault -> faults.add(name + ": " + fault));
                if (!PICTURES.isEmpty()) {
                    save(new File(PICTURES, screen.replace("%", "") + "-" + name + ".png"), width, height);
                }
            }
        }
        assertThat(String.join("\n", faults)).isEmpty();
    }

    private Region root() {
        return (Region) stage.getScene().getRoot();
    }

    private void turnTo(Place place) throws Exception {
        Course course = window.course();
        onWindow(() -> {
            course.turnTo(place);
            return null;
        });
        waitUntil(() -> course.place().get().equals(Optional.of(place))
                && course.standing().get() == Course.Standing.THERE
                && (!place.usesMachine() || window.session().isIdle()));
        for (int turn = 0; turn < TURNS; turn++) {
            onWindow(() -> {
                root().applyCss();
                root().layout();
                return null;
            });
        }
    }

    private List<String> faultsOf(Place place) {
        List<String> faults = new ArrayList<>(window.course().failures().get());
        Arrangement arrangement = window.workbench().arrangement;
        for (Panel pane : arrangement.inSight()) {
            Legibility.faultsOf(pane.content()).forEach(fault -> faults.add(pane.id() + ": " + fault));
        }
        place.current().panes().stream()
                .filter(name -> !arrangement.named(name).orElseThrow().isShowing())
                .forEach(name -> faults.add(name + " is not shown"));
        for (LessonPage.Pointer mark : place.marks()) {
            Node pane = arrangement.named(mark.pane()).orElseThrow().content();
            if (pane.lookupAll("*").stream().filter(CourseLayoutTest::isMarked).noneMatch(Legibility::isInSight)) {
                faults.add(mark + " is not in sight");
            }
        }
        if (place.usesMachine()) {
            List<String> tools = root().lookupAll(".tools .button").stream()
                    .filter(Legibility::isInSight)
                    .map(button -> ((Labeled) button).getText())
                    .toList();
            Stream.of("Back", "Step", "Run")
                    .filter(tool -> !tools.contains(tool))
                    .forEach(tool -> faults.add(tool + " has left the toolbar"));
        }
        return faults;
    }

    private static boolean isMarked(Node node) {
        return node.getPseudoClassStates().contains(PseudoClass.getPseudoClass("picked"))
                || node.getStyleClass().contains("match");
    }

    private void save(File file, int width, int height) throws Exception {
        Thread.sleep(250); // Cells and pointers slide into place.
        PixelReader pixels = onWindow(() -> stage.getScene().snapshot(null)).getPixelReader();
        int[] argb = new int[width * height];
        pixels.getPixels(0, 0, width, height, PixelFormat.getIntArgbInstance(), argb, 0, width);
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        image.setRGB(0, 0, width, height, argb, 0, width);
        ImageIO.write(image, "png", file);
    }
}
