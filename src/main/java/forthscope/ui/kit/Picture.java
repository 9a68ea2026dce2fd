package forthscope.ui.kit;

import forthscope.machine.UnusableFileException;
import forthscope.target.files.UserFiles;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Objects;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.SnapshotParameters;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import javafx.scene.transform.Transform;
import javax.imageio.ImageIO;

/** A pane as a PNG. */
public final class Picture {
    /** Twice the screen's size stays sharp on a slide. */
    private static final double SCALE = 2;

    private Picture() {}

    /** Saves a pane as it looks now, with its header. */
    public static void save(Panel panel, String file) throws UnusableFileException {
        Node framed = Stream.<Node>iterate(panel.content(), Objects::nonNull, Node::getParent)
                .filter(node -> node.getStyleClass().contains("dock"))
                .findFirst()
                .orElse(panel.content());
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        try {
            ImageIO.write(pixelsOf(framed), "png", png);
        } catch (IOException e) {
            throw UserFiles.unwritable(file, e);
        }
        UserFiles.write(file, png.toByteArray());
    }

    private static BufferedImage pixelsOf(Node node) {
        SnapshotParameters parameters = new SnapshotParameters();
        parameters.setTransform(Transform.scale(SCALE, SCALE));
        WritableImage shot = node.snapshot(parameters, null);
        int width = (int) shot.getWidth();
        int height = (int) shot.getHeight();
        int[] pixels = new int[width * height];
        shot.getPixelReader().getPixels(0, 0, width, height, PixelFormat.getIntArgbInstance(), pixels, 0, width);
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        image.setRGB(0, 0, width, height, pixels, 0, width);
        return image;
    }
}
