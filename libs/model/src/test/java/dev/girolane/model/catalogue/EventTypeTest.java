package dev.girolane.model.catalogue;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.Mode;
import dev.girolane.model.Topic;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EventTypeTest {
    @ParameterizedTest
    @CsvSource({
        "PAYMENT_PARTIALLY_PAID,payment.partially_paid",
        "SHOP_ORDER_CANCELED,shop_order.canceled",
        "DEAD_LETTER_CREATED,dead_letter.created"
    })
    void isPublishedUnderItsObjectsName(EventType type, String published) {
        assertThat(type.wireName()).isEqualTo(published);
    }

    @Test
    void aSubscribersTopicIsApartForEachModeAndAnInternalOneIsNot() {
        assertThat(Stream.of(Topic.PAYMENTS, Topic.FEEDS)
                        .flatMap(topic -> Stream.of(topic.nameIn(Mode.LIVE), topic.nameIn(Mode.SANDBOX))))
                .containsExactly(
                        "girolane.payments.v1",
                        "girolane.sandbox.payments.v1",
                        "girolane.internal.feeds.v1",
                        "girolane.internal.feeds.v1");
    }
}
