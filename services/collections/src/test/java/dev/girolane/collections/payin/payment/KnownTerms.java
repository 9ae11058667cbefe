package dev.girolane.collections.payin.payment;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.girolane.collections.accounts.TermsVersionsClient;
import dev.girolane.model.account.AccountTerms;
import dev.girolane.model.account.TermsVersions;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.json.Json;
import dev.girolane.web.peer.IdentityClient;
import dev.girolane.web.problem.Problem;
import io.quarkus.test.Mock;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.microprofile.rest.client.inject.RestClient;

/** Answers for {@code identity} with what a test has put here. For any other account, it is away. */
@Mock
@Singleton
@RestClient
class KnownTerms implements IdentityClient, TermsVersionsClient {
    private final Map<AccountId, JsonNode> known = new ConcurrentHashMap<>();

    void put(AccountId account, String schedule) {
        put(account, schedule, 1);
    }

    void put(AccountId account, String schedule, long version) {
        known.put(account, Json.read("""
                {"account":{"id":"%s","version":%d,"status":"active","kyb_status":"approved"},"fees":{"rates":[]},"payout_schedule":"%s","reserves":[],"owners":[],
                 "payout_accounts":[{"currency":"EUR","iban":"DE89370400440532013000","holder":"Test Shop","verified":true}]}""".formatted(account, version, schedule), JsonNode.class));
    }

    /** Gives the account its next version, with one field changed. */
    void change(AccountId account, String parent, String field, String json) {
        JsonNode terms = known.get(account).deepCopy();
        ((ObjectNode) terms.at(parent)).set(field, Json.read(json.replace('\'', '"'), JsonNode.class));
        ((ObjectNode) terms.get("account"))
                .put("version", terms.at("/account/version").asLong() + 1);
        known.put(account, terms);
    }

    void forget(AccountId account) {
        known.remove(account);
    }

    @Override
    public Uni<TermsVersions> versions(TermsVersions.Question question) {
        return Uni.createFrom()
                .item(() -> new TermsVersions(question.accounts().stream()
                        .map(id -> new TermsVersions.Entry(
                                id,
                                Optional.ofNullable(known.get(id))
                                        .orElseThrow(Problem::unavailable)
                                        .at("/account/version")
                                        .asLong()))
                        .toList()));
    }

    @Override
    public Uni<AccountTerms> terms(AccountId id) {
        return Uni.createFrom()
                .item(() -> Json.MAPPER.convertValue(
                        Optional.ofNullable(known.get(id)).orElseThrow(Problem::unavailable), AccountTerms.class));
    }
}
