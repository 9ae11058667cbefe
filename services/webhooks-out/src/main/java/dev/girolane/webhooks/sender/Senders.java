package dev.girolane.webhooks.sender;

import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.Mode;
import dev.girolane.model.delivery.MessageRequest;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.json.Json;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.secret.Vault;
import dev.girolane.webhooks.reseller.FormerResellers;
import dev.girolane.webhooks.reseller.FormerUsers;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.function.Supplier;

/** Stores each account's senders, sealed, and finds the one that a message goes out through. */
@Singleton
@Startup
public final class Senders {
    private final Vault vault;
    private final Optional<TwilioSender> platformSms;
    private final boolean platformHasSmtp;

    Senders(Vault vault, PlatformSenders platform) {
        this.vault = vault;
        this.platformHasSmtp = platform.smtpHost().isPresent();
        if (platformHasSmtp
                && platform.smtpFrom()
                        .filter(from -> from.matches(Addresses.EMAIL))
                        .isEmpty()) {
            throw new IllegalStateException("With GIROLANE_SMTP_HOST, set GIROLANE_SMTP_FROM to an e-mail address.");
        }
        Supplier<IllegalStateException> incomplete = () -> new IllegalStateException(
                "With GIROLANE_TWILIO_ACCOUNT_SID, set GIROLANE_TWILIO_AUTH_TOKEN and GIROLANE_TWILIO_FROM.");
        this.platformSms = platform.twilioAccountSid()
                .map(sid -> new TwilioSender(
                        sid,
                        platform.twilioAuthToken().orElseThrow(incomplete),
                        platform.twilioFrom().orElseThrow(incomplete)));
    }

    public boolean platformHasSmtp() {
        return platformHasSmtp;
    }

    /** The account's own SMTP server, if a live message is to go through it. */
    public Uni<Optional<SmtpSender>> ownSmtp(Sql sql, AccountId account, MessageRequest message) {
        return own(sql, account, message, SmtpSender.class);
    }

    /** The Twilio account for a live message: the account's own, or else the platform's. */
    public Uni<Optional<TwilioSender>> twilio(Sql sql, AccountId account, MessageRequest message) {
        return own(sql, account, message, TwilioSender.class).map(found -> found.or(() -> platformSms));
    }

    public Uni<Boolean> canSend(Sql sql, AccountId account, MessageRequest message) {
        return switch (message.channel()) {
            case EMAIL -> ownSmtp(sql, account, message).map(found -> found.isPresent() || platformHasSmtp);
            case SMS -> twilio(sql, account, message).map(Optional::isPresent);
        };
    }

    <T> Uni<Optional<T>> find(Sql sql, Slot slot, Class<T> type) {
        return sql.first(
                slot.where("SELECT sealed_settings FROM sender"),
                row -> Json.read(vault.open(row.text("sealed_settings"), slot.purpose()), type));
    }

    Uni<Integer> save(Transaction transaction, Caller caller, Slot slot, Record settings) {
        return FormerResellers.refuse(transaction, caller)
                .chain(() -> transaction.execute(Statement.of(
                        """
                INSERT INTO sender (account_id, mode, channel, sealed_settings, reseller_id, user_id) VALUES (?, ?, ?, ?, ?, ?)
                ON CONFLICT (account_id, mode, channel) DO UPDATE SET sealed_settings = excluded.sealed_settings, reseller_id = excluded.reseller_id, user_id = excluded.user_id""",
                        slot.account(),
                        slot.mode(),
                        slot.channel(),
                        vault.seal(Json.write(settings), slot.purpose()),
                        FormerResellers.behind(caller),
                        FormerUsers.behind(caller))));
    }

    Uni<Integer> delete(Sql sql, Slot slot) {
        return sql.execute(slot.where("DELETE FROM sender"));
    }

    private <T> Uni<Optional<T>> own(Sql sql, AccountId account, MessageRequest message, Class<T> type) {
        return message.sender() == MessageRequest.Sender.ACCOUNT
                ? find(sql, new Slot(account, Mode.LIVE, message.channel()), type)
                : Steps.just(Optional.empty());
    }

    /** The place of one sender. */
    record Slot(AccountId account, Mode mode, MessageRequest.Channel channel) {
        Statement where(String sql) {
            return Statement.of(sql + " WHERE account_id = ? AND mode = ? AND channel = ?", account, mode, channel);
        }

        String purpose() {
            return "sender:" + account + ":" + mode + ":" + channel;
        }
    }
}
