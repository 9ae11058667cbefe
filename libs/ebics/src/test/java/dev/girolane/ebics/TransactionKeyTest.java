package dev.girolane.ebics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TransactionKeyTest {
    private static final int SEGMENT = 96;

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 15, 16, 95, 96, 97, 192, 1_000})
    void dataOfAnySizeComesBackHoweverItsBase64IsCut(int size) throws IOException {
        byte[] data = new byte[size];
        new Random(size).nextBytes(data);
        TransactionKey key = TransactionKey.random();
        List<String> segments = new ArrayList<>();
        key.encrypt(
                new ByteArrayInputStream(data),
                SEGMENT,
                (number, encrypted) -> segments.add(Base64.getEncoder().encodeToString(encrypted)));

        assertThat(segments).hasSize(TransactionKey.segmentsFor(size, SEGMENT));
        for (List<String> cut :
                List.of(segments, List.of(String.join("", segments).split("(?<=\\G.{7})")))) {
            ByteArrayOutputStream back = new ByteArrayOutputStream();
            key.decrypt(cut.iterator(), back);
            assertThat(back.toByteArray()).isEqualTo(data);
        }
    }

    @Test
    void aWrongKeyLooksLikeDamagedData() {
        OwnKey receiver = OwnKey.generate(KeyUse.ENCRYPTION, "U", Instant.EPOCH);
        byte[] packed = TransactionKey.random().pack(new byte[100]);

        assertThatThrownBy(() -> TransactionKey.unwrap(new byte[256], receiver).unpack(packed))
                .isInstanceOf(BadMessage.class)
                .hasMessage(Zlib.DAMAGED);
    }

    @Test
    void expandingStopsAtItsLimitAndAtAFileThatWasCutShort() {
        byte[] compressed = Zlib.compress(new byte[2 * 1024 * 1024]);

        assertThatThrownBy(() ->
                        Zlib.expand(new ByteArrayInputStream(compressed), OutputStream.nullOutputStream(), 1024 * 1024))
                .hasMessage("its data has more than 1 MiB");
        assertThatThrownBy(() -> Zlib.expand(java.util.Arrays.copyOf(compressed, compressed.length - 5)))
                .hasMessage(Zlib.DAMAGED);
    }

    @Test
    void anOrdersHashIgnoresLineEnds() {
        assertThat(OrderSignature.hash("a\r\nb\n\u001a".getBytes(UTF_8)))
                .isEqualTo(Hashes.sha256().digest("ab".getBytes(UTF_8)));
    }
}
