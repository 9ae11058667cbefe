package dev.girolane.webhooks.harness;

import dev.girolane.database.Steps;
import dev.girolane.model.id.AccountId;
import dev.girolane.webhooks.reseller.UsersClient;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Set;
import org.eclipse.microprofile.rest.client.inject.RestClient;

/** Every account has this one user. */
@io.quarkus.test.Mock
@RestClient
@ApplicationScoped
public class StubUsers implements UsersClient {
    public static final String PRESENT = "user_present";

    @Override
    public Uni<Set<String>> userIds(AccountId id) {
        return Steps.just(Set.of(PRESENT));
    }
}
