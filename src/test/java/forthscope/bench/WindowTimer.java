package forthscope.bench;

import java.awt.AWTException;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.io.IOException;
import java.util.Arrays;

/**
 * Starts a command on a display of 1280x720 that shows nothing else, and watches the pixels. It prints the seconds
 * until the panes have their final picture, and the frames a second in the three seconds after F5.
 */
public final class WindowTimer {
    /** Crosses the first line of each pane at the top. */
    private static final Rectangle PANES = new Rectangle(100, 116, 1000, 8);

    /** The status line's text, whose tick changes in every frame of a run. */
    private static final Rectangle STATUS = new Rectangle(77, 646, 1126, 4);

    private static final double STILL_SECONDS = 4;
    private static final double LONGEST_SECONDS = 60;
    private static final double RUN_SECONDS = 3;
    private static final int POLL_MILLIS = 8;

    private final Robot robot = new Robot();

    private WindowTimer() throws AWTException {}

    public static void main(String[] command) throws AWTException, IOException, InterruptedException {
        WindowTimer timer = new WindowTimer();
        double launched = seconds();
        Process window = new ProcessBuilder(command).inheritIO().start();
        try {
            double shown = timer.lastChange(launched) - launched;
            System.out.printf("%.2f %.0f%n", shown, timer.framesOfARun() / RUN_SECONDS);
        } finally {
            window.destroy();
            window.waitFor();
        }
    }

    /** A picture of one colour is a screen or a window in which nothing has been drawn. */
    private double lastChange(double launched) {
        int[] last = {};
        double changed = Double.POSITIVE_INFINITY;
        while (seconds() < changed + STILL_SECONDS) {
            int[] now = picture(PANES);
            if (!Arrays.equals(now, last) && Arrays.stream(now).distinct().count() > 2) {
                changed = seconds();
            }
            last = now;
            if (seconds() > launched + LONGEST_SECONDS) {
                throw new IllegalStateException("no window came to rest");
            }
        }
        return changed;
    }

    private int framesOfARun() {
        robot.mouseMove((int) STATUS.getCenterX(), STATUS.y);
        robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
        robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
        int[] last = picture(STATUS);
        robot.keyPress(KeyEvent.VK_F5);
        robot.keyRelease(KeyEvent.VK_F5);
        int frames = 0;
        for (double end = seconds() + RUN_SECONDS; seconds() < end; ) {
            int[] now = picture(STATUS);
            frames += Arrays.equals(now, last) ? 0 : 1;
            last = now;
        }
        return frames;
    }

    private int[] picture(Rectangle area) {
        robot.delay(POLL_MILLIS);
        return robot.createScreenCapture(area).getRGB(0, 0, area.width, area.height, null, 0, area.width);
    }

    private static double seconds() {
        return System.nanoTime() / 1e9;
    }
}
