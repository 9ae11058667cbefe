package dev.girolane.acceptance.banks;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import java.util.List;

/** A merchant whose own account at the sandbox bank is read and sent from by EBICS. */
final class EbicsFirm {
    final Merchant merchant = Merchant.open();
    final String iban = bankAccount(0);
    final String user;
    final String connection;
    final String account;

    /** @param terms of the user at the bank, and {@code contract} more fields of the connection's {@code ebics}, each after a comma */
    EbicsFirm(String terms, String contract) {
        JsonNode given = post("/v1/sandbox/ebics-users", terms, 201);
        user = "/v1/sandbox/ebics-users/" + given.get("user_id").asText();
        String id = create(
                "/v1/bank-connections",
                "{'profile':'ebics','bic':'SANDDEFF','name':'Sandbox','url':%s,'ebics':{'host_id':%s,'partner_id':%s,'user_id':%s%s}}"
                        .formatted(
                                given.get("url"),
                                given.get("host_id"),
                                given.get("partner_id"),
                                given.get("user_id"),
                                contract));
        connection = "/v1/bank-connections/" + id;
        post(connection + "/send-keys", "", 200);
        post(user + "/activate", "", 200);
        post(connection + "/fetch-bank-keys", "", 200);
        post(
                connection + "/confirm-bank-keys",
                "{'authentication_hash':%s,'encryption_hash':%s}"
                        .formatted(given.get("authentication_hash"), given.get("encryption_hash")),
                200);
        account = create(
                "/v1/collection-accounts",
                "{'iban':'%s','currency':'EUR','holder':'Firm','feed':'files','bank_connection_id':'%s'}"
                        .formatted(iban, id));
    }

    String bankAccount(long balance) {
        return post("/v1/sandbox/bank-accounts", "{'holder':'Firm','currency':'EUR','balance':" + balance + "}", 201)
                .get("iban")
                .asText();
    }

    /** Has 45.00 paid by transfer, and answers the payment's id without waiting for the statement. */
    String receive() {
        String payment = merchant.createPayment();
        post(
                "/v1/sandbox/transfers",
                "{'amount':4500,'currency':'EUR','creditor_iban':'%s','remittance':%s}"
                        .formatted(iban, merchant.payment(payment).at("/transfer/reference")),
                201);
        return payment;
    }

    String settled() {
        return merchant.awaitStatus(receive(), "settled").get("id").asText();
    }

    /** Answers the refund's path. */
    String refund(String payment, long amount) {
        return "/v1/refunds/"
                + create(
                        "/v1/refunds",
                        "{'payment_id':'%s','amount':%d,'even_if_returnable':true}".formatted(payment, amount));
    }

    /** Answers the batch's path. */
    String batchOf(String refund) {
        return "/v1/outbound-batches/"
                + Platform.eventually()
                        .until(() -> get(refund).path("batch_id"), JsonNode::isTextual)
                        .asText();
    }

    JsonNode await(String path, String field, String value) {
        return Platform.eventually()
                .until(
                        () -> merchant.api().get(path).json(),
                        found -> found.at(field).asText().equals(value));
    }

    /** The MsgId of every file that reached the bank, also of one that it refused as a repeat. */
    List<String> filesAtTheBank() {
        return get(user).get("orders").findValuesAsText("message_id");
    }

    Fault fault(String kind, String operation, String more) {
        return Fault.of("{'kind':'%s','operation':'%s','account_id':'%s','times':1%s}"
                .formatted(kind, operation, merchant.id(), more)
                .replace('\'', '"'));
    }

    void awaitBooksEqualToBank(long balance) {
        Platform.eventually()
                .untilAsserted(() -> assertThat(List.of(
                                get("/v1/sandbox/bank-accounts/" + iban)
                                        .get("balance")
                                        .asLong(),
                                merchant.balance("EUR").get("own_funds").asLong()))
                        .containsOnly(balance));
    }

    JsonNode get(String path) {
        return merchant.api().get(path).expect(200);
    }

    String create(String path, String body) {
        return post(path, body, 201).get("id").asText();
    }

    JsonNode post(String path, String body, int status) {
        return merchant.api().post(path, body.replace('\'', '"')).expect(status);
    }
}
