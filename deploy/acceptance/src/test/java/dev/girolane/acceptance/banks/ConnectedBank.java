package dev.girolane.acceptance.banks;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Reply;
import java.util.List;

/** A Berlin Group bank that a test connects in sandbox mode, as an operator would. JSON here is written with single quotes. */
public record ConnectedBank(String bic, String path) implements AutoCloseable {
    /** @param fields of the new connection, other than its BIC, name and profile */
    public static ConnectedBank connect(String bic, String fields) {
        String id = Platform.operator()
                .post(
                        "/v1/bank-connections",
                        json("{'bic':'%s','name':'Bank %s','profile':'plain',%s}".formatted(bic, bic, fields)))
                .expect(201)
                .get("id")
                .asText();
        return new ConnectedBank(bic, "/v1/bank-connections/" + id);
    }

    /** @param overrides each after a comma */
    public static ConnectedBank sandboxWith(String bic, String differences, String overrides) {
        return connect(bic, """
                'url':'http://127.0.0.1:%s/psd2','read_interval_seconds':1,'credentials':{'token':'%s'},
                'overrides':{'mutual_tls':false,'status_interval_seconds':1,'reads_per_day':100000,'headers':{'Sandbox-Differences':'%s'}%s}""".formatted(
                Platform.setting("port.sandbox-bank"), Platform.setting("secret.bank-token"), differences, overrides));
    }

    public static String json(String singleQuoted) {
        return singleQuoted.replace('\'', '"');
    }

    public void override(String fields) {
        Platform.operator()
                .send("PATCH", path, json("{'overrides':{" + fields + "}}"))
                .expect(200);
    }

    public JsonNode test(String debtorIban) {
        return Platform.operator()
                .post(path + "/test", json("{'psu_id':'%s','debtor_iban':'%s'}".formatted(Holder.USER_ID, debtorIban)))
                .expect(200);
    }

    public List<JsonNode> exchanges(String query) {
        return Platform.operator()
                .get(path + "/exchanges?limit=200" + query)
                .expect(200)
                .get("data")
                .valueStream()
                .toList();
    }

    public boolean isOffered(String payment) {
        return Client.anonymous().get("/checkout/" + payment).body().contains(bic);
    }

    /** Chooses this bank once the checkout offers it, and answers where the payer is sent. */
    public String goThere(String payment) {
        Platform.eventually().until(() -> isOffered(payment));
        Reply reply = Client.anonymous().postForm("/checkout/" + payment + "/attempts", "bank=" + bic);
        assertThat(reply.status()).as(reply.body()).isEqualTo(303);
        return reply.header("Location");
    }

    @Override
    public void close() {
        assertThat(Platform.operator().send("DELETE", path, null).status()).isEqualTo(204);
    }
}
