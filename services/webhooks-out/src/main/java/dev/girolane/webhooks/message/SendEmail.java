package dev.girolane.webhooks.message;

import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.model.delivery.MessageRequest;
import dev.girolane.webhooks.dispatch.ClaimedDelivery;
import dev.girolane.webhooks.dispatch.Outcome;
import dev.girolane.webhooks.sender.Addresses;
import dev.girolane.webhooks.sender.PlatformSenders;
import dev.girolane.webhooks.sender.Senders;
import io.quarkus.mailer.Mail;
import io.quarkus.mailer.reactive.ReactiveMailer;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.mail.SMTPException;
import jakarta.inject.Singleton;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** One attempt at an e-mail, through the account's SMTP server or the platform's. */
@Singleton
final class SendEmail {
    /** A login that is refused can be mended, unlike a mailbox that does not exist. */
    private static final Set<Integer> LOGIN_REFUSED = Set.of(530, 534, 535);

    private final Database database;
    private final Senders senders;
    private final PlatformSenders platform;
    private final ReactiveMailer mailer;
    private final GuardedSmtp guarded;

    SendEmail(
            Database database, Senders senders, PlatformSenders platform, ReactiveMailer mailer, GuardedSmtp guarded) {
        this.database = database;
        this.senders = senders;
        this.platform = platform;
        this.mailer = mailer;
        this.guarded = guarded;
    }

    Uni<Outcome> send(ClaimedDelivery delivery, MessageRequest message) {
        if (!message.to().strip().matches(Addresses.EMAIL)) {
            return Steps.just(Outcome.unsent(Outcome.Verdict.HOPELESS, "The recipient is not an e-mail address."));
        }
        return senders.ownSmtp(database, delivery.account(), message).chain(own -> {
            if (own.isPresent()) {
                return outcomeOf(guarded.send(
                        own.get(),
                        Email.of(delivery.id(), own.get().from(), own.get().fromName(), message)));
            }
            return senders.platformHasSmtp()
                    ? outcomeOf(sendAsPlatform(Email.of(
                            delivery.id(), platform.smtpFrom().orElseThrow(), platform.smtpFromName(), message)))
                    : Steps.just(Outcome.unsent(Outcome.Verdict.TRY_AGAIN, "No SMTP server is set."));
        });
    }

    private Uni<Void> sendAsPlatform(Email letter) {
        Mail mail = Mail.withText(letter.to(), letter.subject(), letter.text()).setFrom(letter.from());
        letter.headers().forEach(mail::addHeader);
        letter.attachments().forEach(one -> mail.addAttachment(one.name(), one.bytes(), one.mediaType()));
        return mailer.send(mail);
    }

    private static Uni<Outcome> outcomeOf(Uni<Void> sending) {
        return sending.replaceWith(Outcome.answered(Outcome.Verdict.ACKNOWLEDGED, 250, null))
                .onFailure()
                .recoverWithUni(failure -> Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                        .limit(10)
                        .filter(SMTPException.class::isInstance)
                        .map(cause -> Steps.just(refused((SMTPException) cause)))
                        .findFirst()
                        .orElseGet(() -> Uni.createFrom().failure(failure)));
    }

    private static Outcome refused(SMTPException refusal) {
        boolean hopeless = refusal.isPermanent() && !LOGIN_REFUSED.contains(refusal.getReplyCode());
        return Outcome.answered(
                hopeless ? Outcome.Verdict.HOPELESS : Outcome.Verdict.TRY_AGAIN,
                refusal.getReplyCode(),
                refusal.getReplyMessage());
    }
}
