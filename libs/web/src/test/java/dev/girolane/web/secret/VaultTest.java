package dev.girolane.web.secret;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.girolane.model.id.Ids;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;

class VaultTest {
    private final String oldKey = newKey();

    @Test
    void whatAnOldKeySealedOpensAfterARotation() {
        String sealed = new Vault(List.of(oldKey)).seal("secret", "row 1");

        assertThat(sealed).doesNotContain("secret");
        assertThat(new Vault(List.of(newKey(), oldKey)).open(sealed, "row 1")).isEqualTo("secret");
    }

    @Test
    void aSecretMovedToAnotherRowDoesNotOpen() {
        Vault vault = new Vault(List.of(oldKey));

        assertThatThrownBy(() -> vault.open(vault.seal("secret", "row 1"), "row 2"))
                .hasMessageContaining("does not open");
    }

    private static String newKey() {
        return Base64.getEncoder().encodeToString(Ids.randomBytes(32));
    }
}
