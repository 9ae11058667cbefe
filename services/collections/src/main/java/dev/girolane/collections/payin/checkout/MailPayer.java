package dev.girolane.collections.payin.checkout;

import dev.girolane.collections.books.payment.PaymentListener;
import dev.girolane.collections.books.payment.PaymentRepository;
import dev.girolane.collections.books.payment.PaymentViews;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Job;
import dev.girolane.messaging.JobQueue;
import dev.girolane.messaging.Jobs;
import dev.girolane.messaging.Outbox;
import dev.girolane.messaging.OutboxEvent;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.delivery.MessageRequest;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.money.Money;
import dev.girolane.runtime.Platform;
import dev.girolane.runtime.language.Phrasebook;
import dev.girolane.runtime.language.Words;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells a payment's customer by e-mail of money that goes back, or that is held after the payment has expired. A job does it, because
 * refunds are stored after the change that they follow from.
 */
@Singleton
@Startup
final class MailPayer implements PaymentListener {
    /** Anyone who knows the reference can send a cent, and must not be able to fill the customer's inbox that way. */
    private static final int MOST_MAILS = 5;

    /** A schedule's payment may be in a language that the checkout lacks. The files of those have only what these e-mails say. */
    static final Phrasebook PHRASES = DebitStory.PHRASES;

    private final Database database;
    private final FindWhereabouts whereabouts;
    private final Outbox outbox;
    private final Clock clock;
    private final String publicUrl;
    private final JobQueue queue;

    MailPayer(
            Database database,
            PaymentRepository payments,
            FindWhereabouts whereabouts,
            Outbox outbox,
            Clock clock,
            Platform platform,
            Jobs jobs) {
        this.database = database;
        this.whereabouts = whereabouts;
        this.outbox = outbox;
        this.clock = clock;
        this.publicUrl = platform.publicUrl();
        this.queue = jobs.queue(
                "mail-payer",
                Duration.ofSeconds(20),
                job -> payments.get(database, new PaymentId(job.subject()))
                        .call(this::mail)
                        .map(this::nextLook));
    }

    @Override
    public Uni<Void> changed(Transaction transaction, Payment before, Payment after) {
        boolean holdsMore = after.isLate()
                && after.funds()
                        .credited()
                        .exceeds(before.isLate() ? before.funds().credited() : Money.zero(after.currency()));
        return addressOf(after) != null && (holdsMore || notTaken(after).exceeds(notTaken(before)))
                ? queue.schedule(transaction, after.id(), after.mode(), Duration.ZERO)
                : Steps.done();
    }

    private Uni<Void> mail(Payment payment) {
        return whereabouts.of(Situation.of(payment, clock.instant())).chain(found -> {
            String address = addressOf(payment);
            String news = found.news().orElse(null);
            return address == null || news == null
                    ? Steps.done()
                    : sendOnce(payment, news, message(payment, found, address));
        });
    }

    /** A refused payment asks for the rest until its time is up, and no change of status marks that moment. */
    private Job.Next nextLook(Payment payment) {
        Instant now = clock.instant();
        return payment.mayBeRetriedAt(now)
                ? Job.Next.after(Duration.between(now, payment.terms().expiresAt()))
                : Job.Next.NEVER;
    }

    private Uni<Void> sendOnce(Payment payment, String news, MessageRequest message) {
        Statement note = Statement.of("""
                INSERT INTO payer_mail AS known (payment_id, news, sent) VALUES (?, ?, 1)
                ON CONFLICT (payment_id) DO UPDATE SET news = excluded.news, sent = known.sent + 1
                WHERE known.news <> excluded.news AND known.sent < ?""", payment.id(), news, MOST_MAILS);
        OutboxEvent event = new OutboxEvent(
                EventType.MESSAGE_REQUESTED,
                payment.mode(),
                payment.terms().account(),
                payment.id().value(),
                payment.details().traceparent(),
                message);
        return database.transaction(transaction -> transaction
                .execute(note)
                .chain(noted -> noted == 0 ? Steps.done() : outbox.publish(transaction, event)));
    }

    private MessageRequest message(Payment payment, Whereabouts found, String address) {
        Words words =
                PHRASES.choose(Stream.ofNullable(payment.details().locale()).toList(), "", "");
        String merchant = payment.details().merchantName();
        String text = String.join(
                "\n\n",
                words.fill("mail.about", words.amount(payment.terms().amount()), merchant),
                String.join("\n", found.inWords(words)),
                words.fill("mail.link", publicUrl + PaymentViews.pagePath(payment.id())));
        return new MessageRequest(
                MessageRequest.Channel.EMAIL,
                MessageRequest.Sender.ACCOUNT,
                address,
                words.fill("mail.subject", merchant),
                text);
    }

    private static Money notTaken(Payment payment) {
        return payment.funds().received().minus(payment.funds().credited());
    }

    private static @Nullable String addressOf(Payment payment) {
        PaymentView.Customer customer = payment.terms().customer();
        return customer == null ? null : customer.email();
    }
}
