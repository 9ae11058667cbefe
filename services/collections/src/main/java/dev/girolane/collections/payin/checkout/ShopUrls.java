package dev.girolane.collections.payin.checkout;

import dev.girolane.collections.core.payment.Payment;
import dev.girolane.collections.core.payment.PaymentDetails;
import dev.girolane.collections.payin.payment.PaymentApi;
import dev.girolane.model.json.Json;
import dev.girolane.model.payment.FailureReason;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.web.page.Urls;
import io.quarkus.arc.All;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Where a payer goes when they leave the checkout for the shop. */
@Singleton
final class ShopUrls {
    private final Map<String, PaymentApi> apis;

    ShopUrls(@All List<PaymentApi> apis) {
        this.apis = apis.stream().collect(Collectors.toUnmodifiableMap(PaymentApi::name, Function.identity()));
    }

    /** The merchant's page for how the payment went, if it has an outcome. A failure is one, even if the payer may try again. */
    Optional<URI> ofOutcome(Situation situation) {
        Payment payment = situation.payment();
        Stage stage = situation.stage();
        boolean failed = (!stage.isOpen() && !stage.isDebit())
                || (stage == Stage.CHOOSE && payment.status() == PaymentStatus.FAILED);
        URI url = stage.isSuccess()
                ? payment.details().successUrl()
                : failed ? payment.details().failureUrl() : null;
        return Optional.ofNullable(url).map(base -> withParameters(base, payment));
    }

    /** The link that the page offers. Where neither of the merchant's pages would tell the truth, it leads to the front of their site. */
    Optional<URI> wayBack(Situation situation) {
        Payment payment = situation.payment();
        PaymentDetails details = payment.details();
        boolean givesUp = situation.stage() == Stage.CHOOSE
                && details.origin() == null
                && payment.funds().received().isZero();
        return ofOutcome(situation)
                .or(() -> Optional.ofNullable(givesUp ? details.failureUrl() : null)
                        .map(base -> withParameters(base, payment)))
                .or(() -> Stream.of(details.failureUrl(), details.successUrl())
                        .filter(url -> url != null && url.getRawAuthority() != null)
                        .map(url -> url.resolve("/"))
                        .findFirst());
    }

    private URI withParameters(URI base, Payment payment) {
        PaymentDetails.Origin origin = payment.details().origin();
        PaymentApi api = origin == null ? null : apis.get(origin.api());
        if (api != null) {
            return api.withReturnParameters(base, payment);
        }
        URI url = Urls.withParameter(
                Urls.withParameter(base, "payment_id", payment.id().value()), "status", Json.name(payment.status()));
        FailureReason reason = payment.progress().failureReason();
        return reason == null ? url : Urls.withParameter(url, "failure_reason", Json.name(reason));
    }
}
