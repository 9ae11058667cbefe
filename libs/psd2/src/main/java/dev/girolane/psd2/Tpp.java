package dev.girolane.psd2;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.Banks;
import dev.girolane.bank.Malformed;
import dev.girolane.bank.Psu;
import dev.girolane.model.Mode;
import dev.girolane.model.account.KybStatus;
import dev.girolane.money.Bic;
import dev.girolane.runtime.Platform;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import io.netty.util.NetUtil;
import io.vertx.ext.web.RoutingContext;
import java.net.URI;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A request to a public PSD2 route, as a use case sees it. TPP (third-party provider) is the standard's word for the caller. */
public interface Tpp {
    Pattern UUID_FORM = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

    Call call();

    String requestId();

    static HttpTpp of(RoutingContext http) {
        Call call = Call.of(http);
        String id = call.header("X-Request-ID").orElse("").strip();
        Malformed.unless(UUID_FORM.matcher(id).matches(), "X-Request-ID", "must be a UUID");
        return new HttpTpp(call, id.toLowerCase(Locale.ROOT));
    }

    /** Normalises an id. Ids are UUIDs, so anything else is refused as unknown without a query. */
    static String id(String what, String given) {
        if (!UUID_FORM.matcher(given).matches()) {
            throw unknown(what);
        }
        return given.toLowerCase(Locale.ROOT);
    }

    static Problem unknown(String what) {
        return new Problem(
                404,
                "RESOURCE_UNKNOWN",
                "There is no such " + what + ". Check the id, and that the credential is of the same mode.");
    }

    /** Refuses a request that has the {@code X-Request-ID} of an earlier one, and other content. */
    static <T> void requireSameRequest(T earlier, T repeated) {
        if (!earlier.equals(repeated)) {
            throw new Problem(
                    409, "REQUEST_ID_REUSED", "This X-Request-ID was used for a different request. Use a new one.");
        }
    }

    static Problem statusInvalid(String detail) {
        return new Problem(409, "STATUS_INVALID", detail);
    }

    static Problem serviceInvalid(String detail) {
        return new Problem(405, "SERVICE_INVALID", detail);
    }

    default Caller caller() {
        return call().caller();
    }

    default @Nullable String header(String name) {
        return Malformed.text(name, call().header(name).orElse(null), 2048);
    }

    default boolean says(String name) {
        return Boolean.parseBoolean(header(name));
    }

    /** Returns the bank that {@code X-BicFi} names, once the caller is known to be allowed to use it. */
    default BankProfile bank(Banks banks) {
        requireApproved();
        Bic bic = Malformed.parse("X-BicFi", header("X-BicFi"), Bic::new);
        return banks.serving(caller().mode(), bic)
                .orElseThrow(() ->
                        new Malformed("X-BicFi", "must be a bank that GET /psd2/aspspinformation/v1/aspsps lists"));
    }

    default void requireApproved() {
        if (caller().mode() == Mode.LIVE && caller().kybStatus() != KybStatus.APPROVED) {
            throw new Problem(403, "SERVICE_BLOCKED", "Live requests need the account's KYB approved.");
        }
    }

    default Psu psu() {
        String ip = header("PSU-IP-Address");
        Malformed.unless(
                ip == null || NetUtil.isValidIpV4Address(ip) || NetUtil.isValidIpV6Address(ip),
                "PSU-IP-Address",
                "must be an IP address");
        return Psu.of(caller().accountId(), ip)
                .named(
                        Malformed.text("PSU-ID", header("PSU-ID"), 140),
                        Malformed.text("PSU-Corporate-ID", header("PSU-Corporate-ID"), 140));
    }

    default Redirects redirects(Platform platform) {
        return new Redirects(page("TPP-Redirect-URI", platform), page("TPP-Nok-Redirect-URI", platform));
    }

    private @Nullable URI page(String name, Platform platform) {
        String given = header(name);
        if (given == null) {
            return null;
        }
        try {
            URI url = new URI(given);
            if (url.getHost() != null
                    && url.getRawUserInfo() == null
                    && ("https".equals(url.getScheme()) || (platform.allowHttp() && "http".equals(url.getScheme())))) {
                return url;
            }
        } catch (java.net.URISyntaxException malformed) {
            throw new Malformed(name, "must be a URL");
        }
        throw new Malformed(name, "must be an absolute https URL with no user name in it");
    }
}
