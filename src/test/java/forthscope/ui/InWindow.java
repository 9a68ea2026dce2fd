package forthscope.ui;

import forthscope.ui.settings.SettingsFile;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.input.MouseButton;
import javafx.stage.Stage;
import org.junit.jupiter.api.io.TempDir;
import org.testfx.api.FxRobot;
import org.testfx.framework.junit5.ApplicationTest;
import org.testfx.robot.Motion;
import org.testfx.util.NodeQueryUtils;
import org.testfx.util.WaitForAsyncUtils;

/** Gives each test a new window of the smallest supported size, with settings of its own. */
abstract class InWindow extends ApplicationTest {
    private static final long PATIENCE_MILLIS = 60_000;

    @TempDir
    Path folder;

    MainWindow window;
    Stage stage;

    @Override
    public void start(Stage unused) {
        stage = new Stage();
        window = new MainWindow(stage, new SettingsFile(folder));
        stage.setWidth(1280);
        stage.setHeight(720);
        stage.show();
    }

    @Override
    public void stop() {
        window.session().close();
        stage.hide();
    }

    /** TestFX would measure the node on the test's thread, and so race with the window for its shapes. */
    @Override
    public FxRobot clickOn(Node node, Motion motion, MouseButton... buttons) {
        return clickOn(middleOf(node), motion, buttons);
    }

    /** What has only just appeared has no place until it is laid out. */
    private Point2D middleOf(Node node) {
        return WaitForAsyncUtils.waitForAsyncFx(PATIENCE_MILLIS, () -> {
            Parent root = node.getScene().getRoot();
            root.applyCss();
            root.layout();
            return point(node).query();
        });
    }

    @Override
    public FxRobot clickOn(String query, Motion motion, MouseButton... buttons) {
        Node node = WaitForAsyncUtils.waitForAsyncFx(
                PATIENCE_MILLIS,
                () -> lookup(query).match(NodeQueryUtils.isVisible()).<Node>query());
        return clickOn(node, motion, buttons);
    }

    static <T> T onWindow(Callable<T> work) throws Exception {
        return WaitForAsyncUtils.asyncFx(work).get();
    }

    static void waitUntil(Callable<Boolean> condition) throws TimeoutException {
        WaitForAsyncUtils.waitFor(PATIENCE_MILLIS, TimeUnit.MILLISECONDS, () -> onWindow(condition));
    }
}
