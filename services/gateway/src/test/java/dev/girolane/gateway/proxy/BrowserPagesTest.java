package dev.girolane.gateway.proxy;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BrowserPagesTest {
    @Test
    void everyLanguageHasEveryPhraseAndNoneHoldsMarkup() {
        assertThat(BrowserPages.PHRASES.values()).allSatisfy(phrases -> {
            assertThat(phrases.keySet())
                    .isEqualTo(BrowserPages.PHRASES.get("en").keySet());
            assertThat(phrases.values().toString()).doesNotContain("<", "&");
        });
    }
}
