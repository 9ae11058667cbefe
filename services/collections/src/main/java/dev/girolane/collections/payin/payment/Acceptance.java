package dev.girolane.collections.payin.payment;

import dev.girolane.web.input.OptionalBody;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The body of a request to accept a part payment, which may be left out. */
@Schema(name = "PaymentAcceptance")
public record Acceptance(@Nullable Long amountWrittenOff) {
    static Optional<String> amountIn(@Nullable String body) {
        return OptionalBody.read(body, Acceptance.class, "a whole amount_written_off")
                .map(Acceptance::amountWrittenOff)
                .map(String::valueOf);
    }
}
