package dev.girolane.collections.mandate.payer;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.core.debit.Mandate;
import dev.girolane.collections.mandate.MandateStore;
import dev.girolane.collections.mandate.StoredMandate;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Job;
import dev.girolane.messaging.JobQueue;
import dev.girolane.messaging.Jobs;
import dev.girolane.messaging.Outbox;
import dev.girolane.messaging.OutboxEvent;
import dev.girolane.model.TraceParent;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.debit.DebitScheme;
import dev.girolane.model.debit.MandateStatus;
import dev.girolane.model.debit.MandateView;
import dev.girolane.model.delivery.MessageRequest;
import dev.girolane.model.id.MandateId;
import dev.girolane.model.json.Json;
import dev.girolane.money.NameMatch;
import dev.girolane.runtime.Platform;
import dev.girolane.runtime.language.Words;
import dev.girolane.web.problem.Problem;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sends a customer the link to sign a mandate, and a copy of what they have signed. */
@Singleton
@Startup
final class MailMandate {
    private final FindParties finder;
    private final MandateStore store;
    private final Database database;
    private final Outbox outbox;
    private final Clock clock;
    private final String publicUrl;
    private final JobQueue copies;

    MailMandate(
            FindParties finder,
            MandateStore store,
            Database database,
            Outbox outbox,
            Clock clock,
            Platform platform,
            Jobs jobs) {
        this.finder = finder;
        this.store = store;
        this.database = database;
        this.outbox = outbox;
        this.clock = clock;
        this.publicUrl = platform.publicUrl();
        this.copies = jobs.queue(
                "mail-mandate",
                Duration.ofSeconds(30),
                job -> this.finder
                        .of(new MandateId(job.subject()))
                        .call(this::sendCopy)
                        .replaceWith(Job.Next.NEVER));
    }

    /** Gives a pending mandate's link its whole life again, and mails it if the customer has an address. */
    Uni<StoredMandate> invite(Transaction transaction, Parties parties) {
        return store.change(transaction, parties.stored().id(), old -> {
                    if (old.status() != MandateStatus.PENDING) {
                        throw Problem.conflict(
                                "mandate_not_pending",
                                "This mandate is " + Json.name(old.status()) + ", so there is nothing to sign.");
                    }
                    return old.withFreshLink(clock.instant());
                })
                .map(MandateStore.Revision::after)
                .call(stored -> {
                    Words words = parties.usualWords();
                    return send(
                            transaction,
                            parties,
                            words,
                            List.of(
                                    words.fill("mandate.invitation", parties.merchant()),
                                    publicUrl + stored.path(),
                                    words.fill("mandate.link_until", words.time(requireNonNull(stored.linkEndsAt())))),
                            null);
                });
    }

    /** A job does it, because a PDF takes too long to be made under a lock. */
    Uni<Void> copyLater(Transaction transaction, StoredMandate signed) {
        return copies.schedule(transaction, signed.id(), signed.mandate().mode(), Duration.ZERO);
    }

    /** Whether nothing has been mailed about this version yet. If so, this transaction is the one to do it. */
    static Uni<Boolean> claim(Transaction transaction, Mandate mandate) {
        return transaction
                .execute(Statement.of(
                        "UPDATE mandate SET mailed_version = version WHERE id = ? AND version = ? AND mailed_version < version",
                        mandate.id(),
                        mandate.version()))
                .map(claimed -> claimed == 1);
    }

    private Uni<Void> sendCopy(Parties parties) {
        Mandate mandate = parties.mandate();
        if (mandate.status() != MandateStatus.ACTIVE
                || parties.customer().details().email() == null) {
            return Steps.done();
        }
        MandateCopy copy = MandateCopy.of(parties, isCustomersOwn(parties));
        Words words = copy.words();
        List<String> text = new ArrayList<>(List.of(words.fill("mandate.copy_attached", parties.merchant())));
        if (mandate.scheme() == DebitScheme.B2B) {
            text.add(words.say("mandate.b2b.bank"));
        }
        text.add(words.fill("debit.manage", publicUrl + parties.stored().path()));
        return MandatePdf.onWorker(copy)
                .chain(pdf -> database.transaction(transaction -> claim(transaction, mandate)
                        .call(first -> first
                                ? send(
                                        transaction,
                                        parties,
                                        words,
                                        text,
                                        List.of(MessageRequest.Attachment.of(
                                                MandatePdf.FILE_NAME, MandatePdf.MEDIA_TYPE, pdf)))
                                : Steps.done())))
                .chain(sent -> sent
                        ? Steps.done()
                        : finder.of(mandate.id())
                                .chain(latest -> latest.mandate().version() == mandate.version()
                                        ? Steps.done()
                                        : sendCopy(latest)));
    }

    /** Whoever made a first payment for the customer never typed their account, and did not ask that the customer be told it. */
    private static boolean isCustomersOwn(Parties parties) {
        List<MandateView.Evidence> evidence = parties.stored().evidence();
        NameMatch match = NameMatch.of(
                requireNonNull(parties.mandate().debtor()).holder(),
                requireNonNullElse(parties.customer().details().name(), ""));
        return evidence.isEmpty()
                || evidence.get(evidence.size() - 1).paymentId() == null
                || match.isSame()
                || match.isClose();
    }

    private Uni<Void> send(
            Transaction transaction,
            Parties parties,
            Words words,
            List<String> paragraphs,
            @Nullable List<MessageRequest.Attachment> attachments) {
        Mandate mandate = parties.mandate();
        String address = parties.customer().details().email();
        return address == null
                ? Steps.done()
                : outbox.publish(
                        transaction,
                        new OutboxEvent(
                                EventType.MESSAGE_REQUESTED,
                                mandate.mode(),
                                mandate.account(),
                                mandate.id().value(),
                                TraceParent.start(),
                                new MessageRequest(
                                        MessageRequest.Channel.EMAIL,
                                        MessageRequest.Sender.ACCOUNT,
                                        address,
                                        parties.text(words).title() + ": " + parties.merchant(),
                                        String.join("\n\n", paragraphs),
                                        attachments)));
    }
}
