package dev.girolane.gateway.proxy;

import dev.girolane.gateway.route.Costs;
import dev.girolane.gateway.route.Limits;
import dev.girolane.model.service.Service;
import dev.girolane.runtime.Headers;
import dev.girolane.runtime.KeyExchange;
import io.netty.util.NetUtil;
import io.vertx.core.http.HttpServerRequest;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * A request on its way to a service.
 *
 * @param address the client's
 * @param grant absent until its credential is known to be good
 */
record ForwardedRequest(
        HttpServerRequest request,
        Service service,
        Limits limits,
        String address,
        Holdings holdings,
        KeyExchange.@Nullable Grant grant) {
    ForwardedRequest as(KeyExchange.Grant granted) {
        return new ForwardedRequest(request, service, limits, address, holdings, granted);
    }

    /** Whose share it uses. An account's sandbox has a share of its own, so that tests do not hold up live requests. */
    String caller() {
        return grant == null ? networkOf(address) : grant.rateAccount().value() + " " + grant.mode();
    }

    /** One IPv6 subscriber has all the addresses that share their first 64 bits. */
    static String networkOf(String address) {
        byte[] bytes = NetUtil.createByteArrayFromIpAddressString(address);
        return bytes == null || bytes.length == 4 ? address : HexFormat.of().formatHex(bytes, 0, 8);
    }

    /** A large body counts too, because a service needs many times its size to hold it parsed. */
    boolean isExpensive() {
        return request.bytesRead() > Bodies.SMALL_BYTES
                || limits.streamed()
                || Costs.isExpensive(request.method().name(), request.path(), request.query());
    }

    String requestId() {
        return request.response().headers().get(Headers.REQUEST_ID);
    }

    /** A stranger's file is not passed on. Only the portal can tell who its users are, which it does before it reads a body. */
    boolean mayUpload() {
        return grant != null || service == Service.PORTAL;
    }
}
