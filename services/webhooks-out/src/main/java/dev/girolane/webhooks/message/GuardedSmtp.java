package dev.girolane.webhooks.message;

import dev.girolane.destination.Destinations;
import dev.girolane.webhooks.sender.SmtpSender;
import io.smallrye.mutiny.Uni;
import io.vertx.core.AbstractVerticle;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.ext.mail.MailAttachment;
import io.vertx.ext.mail.MailClient;
import io.vertx.ext.mail.MailConfig;
import io.vertx.ext.mail.MailMessage;
import io.vertx.ext.mail.MailResult;
import io.vertx.ext.mail.StartTLSOptions;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.net.InetAddress;
import java.util.function.Supplier;

/** Sends through an account's own SMTP server, at the very address that the guard has checked. */
@Singleton
final class GuardedSmtp {
    private final Vertx vertx;
    private final Destinations destinations;
    private final Supplier<MailConfig> defaults;

    @Inject
    GuardedSmtp(Vertx vertx, Destinations destinations) {
        this(vertx, destinations, MailConfig::new);
    }

    GuardedSmtp(Vertx vertx, Destinations destinations, Supplier<MailConfig> defaults) {
        this.vertx = vertx;
        this.destinations = destinations;
        this.defaults = defaults;
    }

    Uni<Void> send(SmtpSender sender, Email letter) {
        MailMessage message = new MailMessage(letter.from(), letter.to(), letter.subject(), letter.text());
        letter.headers().forEach(message::addHeader);
        message.setAttachment(letter.attachments().stream()
                .map(one -> MailAttachment.create()
                        .setName(one.name())
                        .setContentType(one.mediaType())
                        .setDisposition("attachment")
                        .setData(Buffer.buffer(one.bytes())))
                .toList());
        return destinations.resolve(sender.host()).chain(address -> send(config(sender, address), message));
    }

    private Uni<Void> send(MailConfig config, MailMessage message) {
        Conversation conversation = new Conversation(config, message);
        Future<String> deployed = vertx.deployVerticle(conversation);
        return Uni.createFrom()
                .completionStage(
                        deployed.compose(id -> conversation.sent.future()).toCompletionStage())
                .replaceWithVoid()
                .onTermination()
                .invoke(() -> deployed.onSuccess(vertx::undeploy));
    }

    /**
     * The client gets the address, because it would look a name up again. No algorithm for checking the host name is set: given
     * one, this client turns the check off.
     */
    private MailConfig config(SmtpSender sender, InetAddress checked) {
        SmtpSender.Security security = sender.securityOrDefault();
        return defaults.get()
                .setHostname(checked.getHostAddress())
                .setSslEngineOptions(new TlsForHost(sender.host()))
                .setPort(sender.portOrDefault())
                .setSsl(security == SmtpSender.Security.TLS)
                .setStarttls(
                        security == SmtpSender.Security.STARTTLS ? StartTLSOptions.REQUIRED : StartTLSOptions.DISABLED)
                .setUsername(sender.username())
                .setPassword(sender.password())
                .setKeepAlive(false)
                .setConnectTimeout(5_000);
    }

    /** Closing a mail client waits for a server that has gone silent, but undeploying a verticle closes its connections at once. */
    private static final class Conversation extends AbstractVerticle {
        private final Promise<MailResult> sent = Promise.promise();
        private final MailConfig config;
        private final MailMessage message;

        Conversation(MailConfig config, MailMessage message) {
            this.config = config;
            this.message = message;
        }

        @Override
        public void start() {
            MailClient client = MailClient.create(vertx, config);
            client.sendMail(message).onComplete(result -> client.close()).onComplete(sent);
        }
    }
}
