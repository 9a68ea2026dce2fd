package forthscope.ui.picture;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import javax.imageio.ImageIO;

/** A drawing as a PNG. This needs fonts, and no display. */
public final class Png {
    /** Large enough to stay sharp on a slide. */
    private static final int EM = 32;

    private static final Palette PALETTE = Palette.LIGHT;

    private Png() {}

    public static byte[] of(Drawing drawing) throws IOException {
        System.setProperty("java.awt.headless", "true");
        BufferedImage image = new BufferedImage(
                (int) Math.ceil(drawing.widthInEms() * EM),
                (int) Math.ceil(drawing.heightInEms() * EM),
                BufferedImage.TYPE_INT_RGB);
        Graphics2D pen = image.createGraphics();
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        pen.setStroke(new BasicStroke(2));
        pen.setColor(Color.decode(PALETTE.paper()));
        pen.fillRect(0, 0, image.getWidth(), image.getHeight());
        drawing.shapes().forEach(shape -> draw(shape, pen));
        pen.dispose();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ImageIO.write(image, "png", bytes);
        return bytes.toByteArray();
    }

    private static void draw(Drawing.Shape shape, Graphics2D pen) {
        pen.setColor(Color.decode(PALETTE.ink(shape.style())));
        if (shape instanceof Drawing.Words words) {
            pen.setFont(new Font(Font.MONOSPACED, Palette.isBold(words.style()) ? Font.BOLD : Font.PLAIN, EM));
            pen.drawString(words.text(), (float) (words.x() * Drawing.COLUMN * EM), (float)
                    ((words.y() * Drawing.LINE + Drawing.BASELINE) * EM));
        } else if (shape instanceof Drawing.Area area) {
            Rectangle2D box = new Rectangle2D.Double(
                    area.x() * Drawing.COLUMN * EM,
                    area.y() * Drawing.LINE * EM,
                    area.width() * Drawing.COLUMN * EM,
                    area.height() * Drawing.LINE * EM);
            PALETTE.ground(area.style())
                    .ifPresentOrElse(
                            ground -> {
                                pen.setColor(Color.decode(ground));
                                pen.fill(box);
                            },
                            () -> pen.draw(box));
        } else if (shape instanceof Drawing.Arrow arrow) {
            pen.draw(path(arrow.shaft()));
            pen.fill(path(arrow.head()));
        }
    }

    private static Path2D path(double[] ems) {
        Path2D path = new Path2D.Double();
        path.moveTo(ems[0] * EM, ems[1] * EM);
        for (int i = 2; i < ems.length; i += 2) {
            path.lineTo(ems[i] * EM, ems[i + 1] * EM);
        }
        return path;
    }
}
