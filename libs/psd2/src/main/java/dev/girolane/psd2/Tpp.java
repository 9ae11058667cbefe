package dev.girolane.psd2;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.Banks;
import dev.girolane.bank.Malformed;
import dev.girolane.bank.Psu;
import dev.girolane.bank.berlin.BerlinJson;
import dev.girolane.model.Mode;
import dev.girolane.model.account.KybStatus;
import dev.girolane.money.Bic;
import dev.girolane.runtime.Platform;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import io.netty.util.NetUtil;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A request to a public PSD2 route. TPP is the standard's word for the caller. */
public record Tpp(RoutingContext http, Caller caller, String requestId) {
    private static final Pattern UUID_FORM = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

    public static Tpp of(RoutingContext http) {
        String id =
                requireNonNullElse(http.request().getHeader("X-Request-ID"), "").strip();
        Malformed.unless(UUID_FORM.matcher(id).matches(), "X-Request-ID", "must be a UUID");
        return new Tpp(http, Call.of(http).caller(), id.toLowerCase(Locale.ROOT));
    }

    /** Ids are UUIDs, so anything else is unknown without a look in the database. */
    public static String id(String what, String given) {
        if (!UUID_FORM.matcher(given).matches()) {
            throw unknown(what);
        }
        return given.toLowerCase(Locale.ROOT);
    }

    public static Problem unknown(String what) {
        return new Problem(
                404,
                "RESOURCE_UNKNOWN",
                "There is no such " + what + ". Check the id, and that the credential is of the same mode.");
    }

    public static Problem reused() {
        return new Problem(
                409, "REQUEST_ID_REUSED", "This X-Request-ID was used for a different request. Use a new one.");
    }

    public @Nullable String header(String name) {
        return Malformed.text(name, http.request().getHeader(name), 2048);
    }

    public boolean says(String name) {
        return Boolean.parseBoolean(header(name));
    }

    public Bic named() {
        return Malformed.parse("X-BicFi", header("X-BicFi"), Bic::new);
    }

    /** For a request that starts something at a bank. */
    public BankProfile bank(Banks banks) {
        requireApproved();
        return banks.serving(caller.mode(), named())
                .orElseThrow(() ->
                        new Malformed("X-BicFi", "must be a bank that GET /psd2/aspspinformation/v1/aspsps lists"));
    }

    public void requireApproved() {
        if (caller.mode() == Mode.LIVE && caller.kybStatus() != KybStatus.APPROVED) {
            throw new Problem(403, "SERVICE_BLOCKED", "Live requests need the account's KYB approved.");
        }
    }

    public Psu psu() {
        String ip = header("PSU-IP-Address");
        Malformed.unless(
                ip == null || NetUtil.isValidIpV4Address(ip) || NetUtil.isValidIpV6Address(ip),
                "PSU-IP-Address",
                "must be an IP address");
        return new Psu(
                caller.accountId(),
                Malformed.text("PSU-ID", header("PSU-ID"), 140),
                Malformed.text("PSU-Corporate-ID", header("PSU-Corporate-ID"), 140),
                ip,
                null);
    }

    /** Where the holder goes after the bank's pages. */
    public @Nullable URI redirectUri(Platform platform) {
        String given = header("TPP-Redirect-URI");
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
            throw new Malformed("TPP-Redirect-URI", "must be a URL");
        }
        throw new Malformed("TPP-Redirect-URI", "must be an absolute https URL with no user name in it");
    }

    public Response.ResponseBuilder answer(int status) {
        return Response.status(status).header("X-Request-ID", requestId).header("Cache-Control", "no-store");
    }

    public Response.ResponseBuilder answer(int status, Record body) {
        return answer(status).type(MediaType.APPLICATION_JSON).entity(BerlinJson.write(body));
    }

    public Response ok(Record body) {
        return answer(200, body).build();
    }
}
