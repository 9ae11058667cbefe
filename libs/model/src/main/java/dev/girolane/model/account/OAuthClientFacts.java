package dev.girolane.model.account;

import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import java.util.List;

/**
 * What a service that finishes an OAuth redirect itself needs to know of the client. {@code identity} answers it at
 * {@code GET /internal/oauth-clients/{id}}, to the internal scope {@code clients}, or 404 if the client is not in force.
 *
 * @param redirectUris the only ones to which a code may be sent, compared exactly
 */
public record OAuthClientFacts(String clientId, AccountId accountId, Mode mode, List<String> redirectUris) {}
