package dev.girolane.webhooks.message;

import io.netty.buffer.ByteBufAllocator;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslProvider;
import io.vertx.core.net.JdkSSLEngineOptions;
import io.vertx.core.spi.tls.DefaultSslContextFactory;
import io.vertx.core.spi.tls.SslContextFactory;
import java.util.List;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSessionContext;

/** TLS that asks for one host, and checks the certificate against that host alone, on a connection that was made to an address. */
final class TlsForHost extends JdkSSLEngineOptions {
    private final String host;

    /** @param host as a URL has it: a name may end in a dot, and an IPv6 address is in brackets */
    TlsForHost(String host) {
        this.host = host.replaceAll("^\\[|[.\\]]$", "");
    }

    @Override
    public TlsForHost copy() {
        return new TlsForHost(host);
    }

    @Override
    public SslContextFactory sslContextFactory() {
        return new DefaultSslContextFactory(SslProvider.JDK, false) {
            @Override
            public SslContext create() throws SSLException {
                return new HostContext(super.create());
            }
        };
    }

    private final class HostContext extends SslContext {
        private final SslContext usual;

        HostContext(SslContext usual) {
            this.usual = usual;
        }

        @Override
        public SSLEngine newEngine(ByteBufAllocator buffers, String address, int port) {
            return usual.newEngine(buffers, host, port);
        }

        @Override
        public SSLEngine newEngine(ByteBufAllocator buffers) {
            return usual.newEngine(buffers, host, -1);
        }

        @Override
        public boolean isClient() {
            return usual.isClient();
        }

        @Override
        public List<String> cipherSuites() {
            return usual.cipherSuites();
        }

        @Override
        @SuppressWarnings("deprecation") // Netty still requires it.
        public io.netty.handler.ssl.ApplicationProtocolNegotiator applicationProtocolNegotiator() {
            return usual.applicationProtocolNegotiator();
        }

        @Override
        public SSLSessionContext sessionContext() {
            return usual.sessionContext();
        }
    }
}
