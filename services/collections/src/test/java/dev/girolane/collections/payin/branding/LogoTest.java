package dev.girolane.collections.payin.branding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.girolane.web.problem.Problem;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LogoTest {
    @ParameterizedTest
    @ValueSource(strings = {"png", "jpeg"})
    void aNewLogoMayHave4096PixelsASideAndAStoredOneIsStillRead(String format) throws IOException {
        assertThat(Logo.uploaded(image(format, 4_096, 1)).mediaType()).isEqualTo("image/" + format);
        for (String large : List.of(image(format, 4_097, 1), image(format, 1, 4_097))) {
            assertThatThrownBy(() -> Logo.uploaded(large))
                    .isInstanceOfSatisfying(
                            Problem.class,
                            problem -> assertThat(problem.detail()).contains("pixels"));
            assertThat(Logo.of(large).base64()).isEqualTo(large);
        }
    }

    private static String image(String format, int width, int height) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ImageIO.write(new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB), format, bytes);
        return Base64.getEncoder().encodeToString(bytes.toByteArray());
    }
}
