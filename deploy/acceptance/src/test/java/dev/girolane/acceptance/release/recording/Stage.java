package dev.girolane.acceptance.release.recording;

import static dev.girolane.acceptance.release.Api.id;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Site;
import dev.girolane.acceptance.release.Api;
import dev.girolane.acceptance.release.FileFeed;
import dev.girolane.acceptance.release.Installation;
import dev.girolane.acceptance.release.Manifest;
import java.net.URI;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;

/** The release's running installation, and the notes that are kept while it is filled. */
final class Stage {
    final Installation installation;
    final Api operator;
    final Api liveOperator;
    final Site site;
    /** An address on loopback that refuses every connection. */
    final URI deadEnd;

    final Holds holds = new Holds(this);
    final Map<String, String> keys = new ConcurrentSkipListMap<>();
    final Map<String, Manifest.Unfinished> underWay = new ConcurrentSkipListMap<>();
    private final String plan;

    Stage(Installation installation, Site site, URI deadEnd) {
        this.installation = installation;
        this.operator = installation.operator();
        this.liveOperator = installation.liveOperator();
        this.site = site;
        this.deadEnd = deadEnd;
        keys.put("operator", installation.credentials().at("/operator/api_key").asText());
        keys.put(
                "operator live",
                installation.credentials().at("/operator/live_api_key").asText());
        plan = id(liveOperator.post("/v1/fee-plans", """
                {'name':'Standard','rates':[
                 {'payment_fixed':10,'payment_basis_points':100,'refund_fixed':100,'commission_basis_points':2000},
                 {'currency':'SEK','payment_fixed':100}]}"""));
    }

    /** It pays 0.10 and 1% for a payment, a fifth of which is its reseller's, and 1.00 for a refund. */
    Tenant merchant(String name) {
        return open(name, "'type':'merchant'");
    }

    Tenant merchantOf(Tenant reseller, String name) {
        return open(name, "'type':'merchant','reseller_id':'" + reseller.id() + "'");
    }

    Tenant reseller(String name) {
        return open(name, "'type':'reseller'");
    }

    void setTerms(Tenant tenant, String terms) {
        liveOperator.call("PATCH", "/v1/accounts/" + tenant.id(), terms);
    }

    void verifyPayoutAccount(Tenant tenant, String currency, String iban) {
        String path = "/v1/accounts/" + tenant.id() + "/payout-accounts";
        JsonNode added = liveOperator.post(
                path, "{'currency':'%s','iban':'%s','bic':'SANDDEFF','holder':'%s'}", currency, iban, tenant.name());
        liveOperator.post(path + "/" + id(added) + "/verify");
    }

    void leave(String name, Tenant owner, String path) {
        underWay.put(name, new Manifest.Unfinished(owner.name(), path));
    }

    void leaveToOperator(String name, String path) {
        underWay.put(name, new Manifest.Unfinished("operator", path));
    }

    /** A collection account that is fed by files. Its entries are booked yesterday, which leaves today to whoever opens the data. */
    FileFeed fileFeed(String currency) {
        LocalDate yesterday = LocalDate.now(ZoneOffset.UTC).minusDays(1);
        JsonNode account = operator.post(
                "/v1/collection-accounts",
                "{'iban':'%s','currency':'%s','holder':'Girolane Operator','feed':'files','opening_balance':500000,'opening_date':'%s'}",
                FileFeed.newIban(),
                currency,
                yesterday);
        return new FileFeed(operator, id(account), 500_000, yesterday);
    }

    void execute(String sql) {
        try (Connection connection = installation.database().connect();
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        } catch (SQLException failure) {
            throw new IllegalStateException(failure);
        }
    }

    /** Waits until the query, which only reads, finds a row. */
    void awaitRow(String query) {
        Api.eventually(query).until(() -> {
            try (Connection connection = installation.database().connect();
                    Statement statement = connection.createStatement();
                    ResultSet rows = statement.executeQuery(query)) {
                return rows.next();
            }
        });
    }

    private Tenant open(String name, String kind) {
        JsonNode account = liveOperator.post("/v1/accounts", "{'name':'%s'," + kind + "}", name);
        liveOperator.call("PATCH", "/v1/accounts/" + id(account), "{'kyb_status':'approved','fee_plan_id':'%s'}", plan);
        return new Tenant(
                name,
                id(account),
                account.get("number").asLong(),
                key(id(account), "sandbox", name),
                key(id(account), "live", name + " live"));
    }

    private Api key(String account, String mode, String name) {
        String secret = liveOperator
                .post("/v1/accounts/" + account + "/api-keys", "{'mode':'%s'}", mode)
                .get("secret")
                .asText();
        keys.put(name, secret);
        return operator.withKey(secret);
    }
}
