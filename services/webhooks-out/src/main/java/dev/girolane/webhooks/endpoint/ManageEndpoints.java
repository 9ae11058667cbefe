package dev.girolane.webhooks.endpoint;

import static dev.girolane.database.PanacheTransactions.PANACHE;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.database.Steps;
import dev.girolane.destination.Destinations;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.catalogue.ObjectKind;
import dev.girolane.runtime.ProblemBody.FieldError;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.problem.Problem;
import dev.girolane.webhooks.format.Formats;
import dev.girolane.webhooks.format.WebhookFormat;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

@Singleton
final class ManageEndpoints {
    private final Endpoints endpoints;
    private final Formats formats;
    private final Destinations destinations;
    private final Idempotency idempotency;

    ManageEndpoints(Endpoints endpoints, Formats formats, Destinations destinations, Idempotency idempotency) {
        this.endpoints = endpoints;
        this.formats = formats;
        this.destinations = destinations;
        this.idempotency = idempotency;
    }

    Uni<Answer> create(Call call, NewEndpoint request) {
        WebhookFormat format = formats.named(requireNonNullElse(request.format(), Formats.STANDARD));
        Subscription subscription = Subscription.BLANK.with(request.choices());
        String secret = Secrets.generate();
        return check(call.caller(), format, subscription)
                .chain(() -> idempotency.once(
                        call,
                        PANACHE,
                        transaction -> endpoints
                                .add(transaction, call.caller(), format.name(), subscription, secret)
                                .map(endpoint ->
                                        Answer.created(endpoint.view(secret)).withSecret())));
    }

    Uni<Endpoint> change(Caller caller, EndpointId id, EndpointChange change) {
        return endpoints
                .get(caller, id)
                .chain(endpoint -> check(caller, formats.named(endpoint.format()), Subscription.BLANK.with(change)))
                .chain(() -> PANACHE.transaction(transaction -> endpoints.change(
                        transaction,
                        caller,
                        id,
                        stored -> stored.subscribe(
                                caller, stored.endpoint().subscription().with(change)))));
    }

    Uni<Answer> setStatus(Call call, EndpointId id, EndpointStatus status) {
        return idempotency.once(
                call,
                PANACHE,
                transaction -> endpoints
                        .change(transaction, call.caller(), id, stored -> stored.changeStatus(status))
                        .map(endpoint -> Answer.ok(endpoint.view(null))));
    }

    Uni<Answer> rotate(Call call, EndpointId id, Duration overlap) {
        String secret = Secrets.generate();
        return idempotency.once(
                call,
                PANACHE,
                transaction -> endpoints
                        .rotate(transaction, call.caller(), id, secret, overlap)
                        .map(endpoint -> Answer.ok(endpoint.view(secret)).withSecret()));
    }

    private Uni<Void> check(Caller caller, WebhookFormat format, Subscription chosen) {
        List<FieldError> errors = new ArrayList<>();
        if (chosen.includeMerchants() && caller.accountType() != AccountType.RESELLER) {
            errors.add(new FieldError("include_merchants", "is only for a reseller's own endpoints"));
        }
        if (chosen.encrypted() && !format.canEncrypt()) {
            errors.add(new FieldError("encrypted", "is not possible with the format " + format.name()));
        }
        for (int i = 0; i < chosen.events().size(); i++) {
            if (format.name().equals(Formats.STANDARD)
                    && isMisspelt(chosen.events().get(i))) {
                errors.add(new FieldError("events[" + i + "]", "is not an event type; GET /v1/event-types lists them"));
            }
        }
        if (!errors.isEmpty()) {
            throw Problem.invalid(errors);
        }
        URI url = chosen.url();
        return url == null ? Steps.done() : destinations.checkForSaving("url", url.getHost());
    }

    /** A kind of object that is not known here passes, because the service that announces it may be newer than this one. */
    private static boolean isMisspelt(String filter) {
        return !filter.endsWith("*")
                && ObjectKind.of(filter)
                        .filter(kind -> kind.types().stream()
                                .noneMatch(type -> type.wireName().equals(filter)))
                        .isPresent();
    }
}
