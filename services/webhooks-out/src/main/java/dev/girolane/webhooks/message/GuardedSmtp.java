package dev.girolane.webhooks.message;

import dev.girolane.webhooks.destination.Destinations;
import dev.girolane.webhooks.sender.SmtpSender;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import io.vertx.core.impl.VertxInternal;
import io.vertx.core.net.NetClient;
import io.vertx.core.net.NetClientOptions;
import io.vertx.core.net.SocketAddress;
import io.vertx.ext.mail.MailClient;
import io.vertx.ext.mail.MailConfig;
import io.vertx.ext.mail.MailMessage;
import io.vertx.ext.mail.StartTLSOptions;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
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
        return destinations.resolve(sender.host()).chain(address -> send(config(sender), address, message));
    }

    private Uni<Void> send(MailConfig config, InetAddress address, MailMessage message) {
        // The address keeps the name that it was looked up by, and the certificate is checked against that.
        SocketAddress checked = SocketAddress.inetSocketAddress(new InetSocketAddress(address, config.getPort()));
        List<NetClient> opened = new CopyOnWriteArrayList<>();
        MailClient client = MailClient.create(connectingOnlyTo(checked, opened), config);
        return Uni.createFrom()
                .completionStage(() -> client.sendMail(message).toCompletionStage())
                .replaceWithVoid()
                .onTermination()
                .invoke(() -> {
                    client.close();
                    // The mail client would wait for a server that has gone silent.
                    opened.forEach(NetClient::close);
                });
    }

    /** The mail client takes only a host name, and would look it up again. So it gets a Vert.x that can connect nowhere else. */
    private Vertx connectingOnlyTo(SocketAddress checked, List<NetClient> opened) {
        return standIn(VertxInternal.class, (self, method, arguments) -> {
            if (!method.getName().equals("createNetClient")) {
                return method.invoke(vertx, arguments);
            }
            NetClient real = vertx.createNetClient((NetClientOptions) arguments[0]);
            opened.add(real);
            return standIn(
                    NetClient.class,
                    (client, call, given) ->
                            call.getName().equals("connect") ? real.connect(checked) : call.invoke(real, given));
        });
    }

    private static <T> T standIn(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }

    /** It names no algorithm for checking the host name: given one, this client turns the check off. */
    private MailConfig config(SmtpSender sender) {
        SmtpSender.Security security = sender.securityOrDefault();
        return defaults.get()
                .setHostname(sender.host())
                .setPort(sender.portOrDefault())
                .setSsl(security == SmtpSender.Security.TLS)
                .setStarttls(
                        security == SmtpSender.Security.STARTTLS ? StartTLSOptions.REQUIRED : StartTLSOptions.DISABLED)
                .setUsername(sender.username())
                .setPassword(sender.password())
                .setKeepAlive(false)
                .setConnectTimeout(5_000);
    }
}
