package forthscope.ui;

import forthscope.ui.settings.SettingsFile;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javafx.stage.Stage;
import org.junit.jupiter.api.io.TempDir;
import org.testfx.framework.junit5.ApplicationTest;
import org.testfx.util.WaitForAsyncUtils;

/** Gives each test a new window of the smallest supported size, with settings of its own. */
abstract class InWindow extends ApplicationTest {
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

    static <T> T onWindow(Callable<T> work) throws Exception {
        return WaitForAsyncUtils.asyncFx(work).get();
    }

    static void waitUntil(Callable<Boolean> condition) throws TimeoutException {
        WaitForAsyncUtils.waitFor(120, TimeUnit.SECONDS, () -> onWindow(condition));
    }
}
