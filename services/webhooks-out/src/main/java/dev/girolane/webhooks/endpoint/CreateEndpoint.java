package dev.girolane.webhooks.endpoint;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.database.Database;
import dev.girolane.events.id.Ids;
import dev.girolane.web.caller.Call;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.secret.Vault;
import dev.girolane.webhooks.destination.Destinations;
import dev.girolane.webhooks.format.Formats;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.time.Clock;
import java.time.Instant;
import java.util.Base64;
import java.util.List;

@Singleton
final class CreateEndpoint {
    private final Database database;
    private final Endpoints endpoints;
    private final Formats formats;
    private final Destinations destinations;
    private final Idempotency idempotency;
    private final Vault vault;
    private final Clock clock;

    CreateEndpoint(
            Database database,
            Endpoints endpoints,
            Formats formats,
            Destinations destinations,
            Idempotency idempotency,
            Vault vault,
            Clock clock) {
        this.database = database;
        this.endpoints = endpoints;
        this.formats = formats;
        this.destinations = destinations;
        this.idempotency = idempotency;
        this.vault = vault;
        this.clock = clock;
    }

    Uni<Response> create(Call call, NewEndpoint request) {
        Instant now = clock.instant();
        EndpointId id = EndpointId.next(now);
        String secret = "whsec_" + Base64.getEncoder().encodeToString(Ids.randomBytes(32));
        Endpoint endpoint = new Endpoint(
                id,
                call.caller().accountId(),
                call.caller().mode(),
                URI.create(request.url().strip()),
                requireNonNullElse(request.events(), List.of()),
                formats.named(requireNonNullElse(request.format(), Formats.STANDARD))
                        .name(),
                vault.seal(secret, Endpoint.purpose(id)),
                now);
        return destinations
                .checkForSaving(endpoint.url())
                .chain(() -> idempotency.inTransaction(
                        call,
                        database,
                        transaction -> endpoints
                                .add(transaction, endpoint)
                                .replaceWith(
                                        Answer.created(endpoint.view(secret)).withSecret())));
    }
}
