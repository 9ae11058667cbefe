package dev.girolane.webhooks.notice;

import static java.util.Objects.requireNonNull;

import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Job;
import dev.girolane.messaging.JobQueue;
import dev.girolane.messaging.Jobs;
import dev.girolane.messaging.Outbox;
import dev.girolane.messaging.OutboxEvent;
import dev.girolane.model.TraceParent;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.delivery.MessageRequest;
import dev.girolane.web.peer.IdentityClient;
import dev.girolane.webhooks.endpoint.Endpoint;
import dev.girolane.webhooks.endpoint.EndpointId;
import dev.girolane.webhooks.endpoint.EndpointStatus;
import dev.girolane.webhooks.endpoint.Endpoints;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.eclipse.microprofile.rest.client.inject.RestClient;

/** Writes to the owners. It is a job, so that it outlasts an outage of {@code identity}. */
@Singleton
@Startup
public final class DisabledNotice {
    private static final String TEXT = """
        Every webhook to %s has failed since %s, so the endpoint %s is now disabled.

        When it works again:
        1. POST /v1/webhook-endpoints/%3$s/resume
        2. POST /v1/webhook-endpoints/%3$s/replay, with {"since": "%s", "only_undelivered": true}
        """;

    private final Database database;
    private final Endpoints endpoints;
    private final IdentityClient identity;
    private final Outbox outbox;
    private final JobQueue queue;

    DisabledNotice(
            Database database, Endpoints endpoints, @RestClient IdentityClient identity, Outbox outbox, Jobs jobs) {
        this.database = database;
        this.endpoints = endpoints;
        this.identity = identity;
        this.outbox = outbox;
        this.queue = jobs.queue("disabled-notice", Duration.ofMinutes(1), this::run);
    }

    public Uni<Void> schedule(Transaction transaction, EndpointId endpoint) {
        return queue.schedule(transaction, endpoint, Duration.ZERO);
    }

    private Uni<Job.Next> run(Job job) {
        return endpoints
                .find(new EndpointId(job.subject()))
                .chain(found -> found.filter(endpoint -> endpoint.status() == EndpointStatus.DISABLED)
                        .map(this::tellOwners)
                        .orElseGet(Steps::done))
                .replaceWith(Job.Next.NEVER);
    }

    private Uni<Void> tellOwners(Endpoint endpoint) {
        return identity.terms(endpoint.account())
                .chain(terms -> database.transaction(transaction ->
                        Steps.each(terms.owners(), owner -> outbox.publish(transaction, letter(endpoint, owner)))));
    }

    private static OutboxEvent letter(Endpoint endpoint, String owner) {
        Instant since = requireNonNull(endpoint.failingSince()).truncatedTo(ChronoUnit.SECONDS);
        // Only the host, because a URL can hold a secret. The replay starts earlier, since events are older than their
        // first failure.
        String text = TEXT.formatted(
                requireNonNull(endpoint.subscription().url()).getHost(),
                since,
                endpoint.id(),
                since.minus(Duration.ofDays(1)));
        return new OutboxEvent(
                EventType.MESSAGE_REQUESTED,
                endpoint.mode(),
                endpoint.account(),
                endpoint.id().value(),
                TraceParent.start(),
                new MessageRequest(
                        MessageRequest.Channel.EMAIL,
                        MessageRequest.Sender.PLATFORM,
                        owner,
                        "A webhook endpoint was disabled",
                        text));
    }
}
