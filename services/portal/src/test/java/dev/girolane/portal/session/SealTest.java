package dev.girolane.portal.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.id.Ids;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SealTest {
    private final String oldKey = Base64.getEncoder().encodeToString(Ids.randomBytes(32));
    private final String newKey = Base64.getEncoder().encodeToString(Ids.randomBytes(32));
    private final Visit.Acting value = new Visit.Acting("acct_1");
    private final String sealed = new Seal(List.of(oldKey)).close("acting", value);

    @Test
    void aCookieSurvivesAKeysRotationAndNotItsRemoval() {
        assertThat(new Seal(List.of(newKey, oldKey)).open("acting", sealed, Visit.Acting.class))
                .contains(value);
        assertThat(new Seal(List.of(newKey)).open("acting", sealed, Visit.Acting.class))
                .isEmpty();
    }

    @Test
    void aCookieThatIsRenamedOrDamagedCountsAsNone() {
        Seal seal = new Seal(List.of(oldKey));

        assertThat(seal.open("session", sealed, Visit.Acting.class)).isEmpty();
        assertThat(Stream.of("", "a.b.c.d.e", "bnVsbA....", sealed.substring(0, sealed.length() - 3)))
                .allMatch(text -> seal.open("acting", text, Visit.Acting.class).isEmpty());
    }
}
