package dev.girolane.ais.statement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.girolane.ais.entry.Reach;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

class TurnsTest {
    private static final byte[] LARGE = new byte[5 * 1024 * 1024];

    private final Turns turns = new Turns();

    @Test
    void anAccountHasTwoFilesUnderWayAtMost() {
        Reach club = merchant(Mode.LIVE);
        Turns.Place first = turns.admit(club);
        turns.admit(club);

        assertThatThrownBy(() -> turns.admit(club)).hasMessage("too_many_imports");
        turns.admit(merchant(Mode.LIVE));
        first.close();
        turns.admit(club);
    }

    @Test
    void aCrowdInTheSandboxKeepsOutNeitherLiveMerchantsNorTheOperator() {
        IntStream.range(0, Turns.MOST_OF_A_MODE).forEach(count -> turns.admit(merchant(Mode.SANDBOX)));

        assertThatThrownBy(() -> turns.admit(merchant(Mode.SANDBOX))).hasMessage("too_many_imports");
        turns.admit(merchant(Mode.LIVE));
        turns.admit(Reach.ofOperator(Mode.SANDBOX));
    }

    @Test
    void theOperatorsFileAndASmallOneAreReadWhileAMerchantsLargeOneIs() throws Exception {
        try (Upload large = upload(LARGE);
                Upload small = upload(new byte[100])) {
            String read = turns.admit(merchant(Mode.LIVE))
                    .read(
                            large,
                            () -> turns.admit(Reach.ofOperator(Mode.LIVE))
                                    .read(
                                            large,
                                            () -> turns.admit(merchant(Mode.LIVE))
                                                    .read(small, () -> "all three")));

            assertThat(read).isEqualTo("all three");
        }
    }

    @Test
    void aZipIsAsLargeAsWhatItUnpacksTo() throws Exception {
        try (Upload bomb = upload(zip(LARGE));
                Upload nested = upload(zip(zip(LARGE)));
                Upload plain = upload(zip(new byte[100]))) {
            assertThat(List.of(bomb.isSmall(), nested.isSmall(), plain.isSmall()))
                    .containsExactly(false, false, true);
        }
    }

    private static Reach merchant(Mode mode) {
        return new Reach(mode, AccountId.next(Instant.now()), false);
    }

    private static Upload upload(byte[] content) throws Exception {
        return Upload.of(new ByteArrayInputStream(content));
    }

    private static byte[] zip(byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry("statement.csv"));
            zip.write(content);
        }
        return bytes.toByteArray();
    }
}
