package dev.girolane.pis.directory;

import dev.girolane.web.page.Png;
import dev.girolane.web.problem.Problem;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Logos are drawn again as PNG, so that nothing but pixels is ever served. */
final class Logos {
    static final int LONGEST_SIDE = 1024;

    private Logos() {}

    static byte[] normalised(byte[] file) {
        return Png.of(read(file));
    }

    /** Anyone may ask for this, and it can take 8 MiB, so one is drawn at a time. */
    static synchronized byte[] resized(byte[] logo, int width, int height) {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
        Graphics2D canvas = image.createGraphics();
        canvas.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BICUBIC);
        canvas.drawImage(read(logo), 0, 0, width, height, null);
        canvas.dispose();
        return Png.of(image);
    }

    private static BufferedImage read(byte[] file) {
        try (MemoryCacheImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(file))) {
            ImageReader reader = ImageIO.getImageReaders(in).next();
            // Metadata is skipped, because a PNG's text is compressed and can expand a thousandfold.
            reader.setInput(in, true, true);
            // Asked before decoding, because a small file can hold a huge image.
            if (Math.max(reader.getWidth(0), reader.getHeight(0)) > LONGEST_SIDE) {
                throw new IOException("too large");
            }
            return reader.read(0);
        } catch (IOException | RuntimeException unreadable) {
            throw Problem.invalid(
                    "body", "must be a PNG, JPEG or GIF image of at most " + LONGEST_SIDE + " pixels a side");
        }
    }
}
